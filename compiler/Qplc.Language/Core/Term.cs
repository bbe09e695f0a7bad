using Qplc.Language.Text;

namespace Qplc.Language.Core;

/// <summary>
/// A term of the paper's core calculus. A term consumes its sources before it binds its targets, so
/// a target may reuse the name of a source. Terms form a graph and not a tree: one
/// <see cref="Sequence"/> object may stand in several arms of a <c>case</c>.
/// </summary>
internal abstract record Term
{
    public SourceSpan Span { get; init; }
}

/// <summary><c>M; N; ...</c>. With no terms it is <c>skip</c>.</summary>
internal sealed record Sequence(ImmutableArray<Term> Terms) : Term;

/// <summary>The paper's term 0, which never ends. Nothing follows it in its sequence.</summary>
/// <param name="IsUnreachable">
/// Whether it only fills an arm of a <c>case</c> that no run takes, so that nothing need test for it.
/// </param>
internal sealed record Abort(bool IsUnreachable = false) : Term;

internal sealed record NewUnit(Variable Target) : Term;

internal sealed record NewQubit(Variable Target) : Term
{
    /// <summary>Whether it and the discard before it are a <c>reset</c>. That changes no meaning.</summary>
    public bool IsReset { get; init; }
}

internal sealed record Discard(Variable Source) : Term;

/// <summary><c>y = copy x</c>, which does not consume its classical source.</summary>
internal sealed record Copy(Variable Target, Variable Source) : Term;

internal sealed record Measure(Variable Target, Variable Source) : Term;

/// <summary><c>q1, ..., qn *= S</c>. The angles may read live numbers.</summary>
internal sealed record Unitary(ImmutableArray<Variable> Qubits, Gate Gate) : Term;

/// <summary><c>while b do M</c>, or <c>while^n</c> if it has an index. It does not consume b.</summary>
internal sealed record While(Variable Guard, Term Body, long? Index) : Term;

/// <summary><c>y = left x</c> or <c>y = right x</c>.</summary>
internal sealed record Inject(Variable Target, Side Side, Variable Source, SumType Type) : Term;

/// <summary><c>case y of { left x1 -> M | right x2 -> N }</c>.</summary>
internal sealed record Case(
    Variable Source,
    Variable LeftVariable,
    Term Left,
    Variable RightVariable,
    Term Right
) : Term;

/// <summary><c>y = (x1, x2)</c>.</summary>
internal sealed record Pair(Variable Target, Variable First, Variable Second) : Term;

/// <summary><c>(x1, x2) = y</c>.</summary>
internal sealed record Unpair(Variable First, Variable Second, Variable Source) : Term;

/// <summary><c>y = fold x</c>, where the type is that of <c>y</c>.</summary>
internal sealed record Fold(Variable Target, Variable Source, QplType Type) : Term;

internal sealed record Unfold(Variable Target, Variable Source) : Term;

/// <summary><c>y = f(x)</c>.</summary>
/// <param name="Procedure">A key of <see cref="CoreProgram.Procedures"/>.</param>
internal sealed record Call(
    Variable Target,
    string Procedure,
    ImmutableArray<QplType> TypeArguments,
    Variable Source
) : Term;

/// <summary>Binds an input wire of the program, which exists from the start. It runs at most once.</summary>
internal sealed record InputQubit(Variable Target, int Wire) : Term;

// The last three terms are abbreviations. Their expansions in the paper's terms would be too long,
// or would hide what the compiler needs to see.

/// <summary><c>y = x</c>, short for pairing with a unit and taking the pair apart again.</summary>
internal sealed record Move(Variable Target, Variable Source) : Term;

/// <summary>A <c>Nat</c> literal, short for that many successors of zero.</summary>
internal sealed record Numeral(Variable Target, long Value) : Term;

/// <summary>Consumes a <c>Nat</c> and runs the body that often, like a loop that counts down.</summary>
internal sealed record Repeat(Variable Count, Term Body) : Term;
