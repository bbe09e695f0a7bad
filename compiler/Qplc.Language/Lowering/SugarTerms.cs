using Qplc.Language.Core;

namespace Qplc.Language.Lowering;

// The binder emits these among the core's terms, because they keep the structure that inv and ctrl
// need. None is left after the passes of this folder. Until then a classical variable may also be
// used any number of times, for Ownership to put right.

/// <summary>Three blocks in order, of which the third undoes the first.</summary>
/// <param name="Body">The only part that <c>inv</c> inverts and <c>ctrl</c> controls.</param>
/// <param name="Restored">Variables that it takes apart, and puts together as they were.</param>
internal sealed record Bracket(Term Open, Term Body, Term Close, ImmutableArray<Variable> Restored) : Term
{
    /// <summary>Whether it is a <c>within</c>, whose third block is the inverse of its first.</summary>
    public bool IsConjugation { get; init; }
}

/// <summary>How an argument is passed.</summary>
internal enum Passing
{
    Given,
    LentClassical,
    LentQubits,
}

internal readonly record struct Argument(Variable Variable, Passing Passing);

/// <summary>A call that lends arguments, or whose callee is not simply a declared procedure.</summary>
/// <param name="Arguments">The callee's controls, and then one for each of its inputs.</param>
/// <param name="Result">Gets the outputs that no lent argument does, or null if there are none.</param>
internal sealed record LendingCall(Callee Callee, ImmutableArray<Argument> Arguments, Variable? Result) : Term
{
    public bool LendsQubits => Arguments.Any(argument => argument.Passing == Passing.LentQubits);
}

/// <summary>A loop, with the variables that an iteration reads before it binds them.</summary>
internal sealed record TypedLoop(Term Loop, ImmutableArray<TypedVariable> Reads) : Term;

/// <summary><c>do { M } while b</c>, where the body ends by binding the guard.</summary>
/// <param name="Bound">The variables that the body binds, and that may be used after the loop.</param>
internal sealed record DoWhile(Term Body, Variable Guard, ImmutableArray<TypedVariable> Bound) : Term;
