using Qplc.Language.Text;

namespace Qplc.Language.Core;

/// <summary>A variable of one procedure. The elaborator's temporaries start with <c>%</c>.</summary>
internal readonly record struct Variable(string Name)
{
    public bool IsTemporary => Name.StartsWith('%');

    public override string ToString() => Name;
}

internal enum Side
{
    Left,
    Right,
}

/// <summary>
/// A term of the paper's calculus. Each consumes the variables that it reads before it binds any, so a target may reuse a
/// source's name. One term object may stand in several arms of a <c>case</c>.
/// </summary>
internal abstract record Term
{
    public SourceSpan Span { get; init; }
}

/// <summary><c>M; N; ...</c>. With no terms it is <c>skip</c>.</summary>
internal sealed record Sequence(ImmutableArray<Term> Terms) : Term;

/// <summary>The paper's term 0. Nothing follows it in its sequence.</summary>
internal sealed record Abort : Term;

internal sealed record NewUnit(Variable Target) : Term;

internal sealed record NewQubit(Variable Target) : Term;

internal sealed record Discard(Variable Source) : Term;

internal sealed record Copy(Variable Target, Variable Source) : Term;

internal sealed record Measure(Variable Target, Variable Source) : Term;

/// <summary><c>q1, ..., qn *= S</c>. The angles may read live <c>Nat</c> variables.</summary>
internal sealed record Unitary(ImmutableArray<Variable> Qubits, Gate Gate) : Term;

/// <summary><c>while</c>, or <c>while^n</c> when it has an <paramref name="Index"/>.</summary>
internal sealed record While(Variable Guard, Term Body, long? Index) : Term;

/// <summary><c>y = left x</c> or <c>y = right x</c>.</summary>
internal sealed record Inject(Variable Target, Side Side, Variable Source, SumType Type) : Term;

internal sealed record Case(
    Variable Source,
    Variable LeftVariable,
    Term Left,
    Variable RightVariable,
    Term Right
) : Term;

internal sealed record Pair(Variable Target, Variable First, Variable Second) : Term;

internal sealed record Unpair(Variable First, Variable Second, Variable Source) : Term;

internal sealed record Fold(Variable Target, Variable Source, QplType Type) : Term;

internal sealed record Unfold(Variable Target, Variable Source) : Term;

/// <summary><c>y = f(x)</c>, where <paramref name="Procedure"/> is a key of <see cref="CoreProgram.Procedures"/>.</summary>
internal sealed record Call(
    Variable Target,
    string Procedure,
    ImmutableArray<QplType> TypeArguments,
    Variable Source
) : Term;

/// <summary>Binds one of the program's input wires, which exist from the start. It runs at most once.</summary>
internal sealed record InputQubit(Variable Target, int Wire) : Term;

// Three abbreviations. Each stands for terms above, which would be too long or would hide what the compiler needs to see.

/// <summary><c>y = x</c>: a pair with a unit, taken apart again.</summary>
internal sealed record Move(Variable Target, Variable Source) : Term;

/// <summary>A <c>Nat</c> literal: that many folded <c>right</c>s around a folded <c>left</c>.</summary>
internal sealed record Numeral(Variable Target, long Value) : Term;

/// <summary>Consumes the <c>Nat</c> in <paramref name="Count"/> and runs the body that often: a <c>while</c> that counts down.</summary>
internal sealed record Repeat(Variable Count, Term Body) : Term;
