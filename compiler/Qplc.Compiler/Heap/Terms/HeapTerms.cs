using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Terms;

// The heap machine runs core terms, with these in place of those that need a type or that branch.
// Its Copy, Discard and Primitive never meet a pointer, except to discard a null one.

/// <summary>
/// Runs one of two blocks, and does not consume its subject. A sum is set if it is on its right
/// side, a number if it is not zero, and a pointer if it is not null.
/// </summary>
internal sealed record Test(Variable Subject, Sequence WhenClear, Sequence WhenSet) : Term;

internal sealed record Wrap(Variable Target, Side Side, Variable Source, SumShape Shape) : Term;

/// <summary>Takes the content of a sum that is on this side.</summary>
internal sealed record Unwrap(Variable Target, Side Side, Variable Source) : Term;

/// <summary>Consumes a number that is not zero.</summary>
internal sealed record Predecessor(Variable Target, Variable Source) : Term;

internal sealed record NullPointer(Variable Target, HeapType Type) : Term;

/// <summary>Moves a value into a cell that was free.</summary>
internal sealed record NewCell(Variable Target, Variable Source, HeapType Type) : Term;

/// <summary>Moves the content out of a cell, which becomes free.</summary>
internal sealed record OpenCell(Variable Target, Variable Source) : Term;

/// <summary>A loop. Each path through its body ends in <see cref="Continue"/> or <see cref="Break"/>.</summary>
/// <param name="Guard">If there is one, the loop goes on only while it is set, as for <see cref="Test"/>.</param>
internal sealed record Cycle(Variable? Guard, Term Body) : Term
{
    /// <summary>Whether the guard is a number that each iteration lowers by one.</summary>
    public bool IsCounted { get; init; }

    /// <summary>The variables that the body binds.</summary>
    public ImmutableHashSet<Variable> Changed { get; init; } = [];

    /// <summary>What a message calls a variable that has no name in the source.</summary>
    public string UnnamedValue { get; init; } = "a value";
}

internal sealed record Continue : Term;

internal sealed record Break : Term;

/// <summary>Binds the number of iterations of a <c>for</c>. It does not consume the bounds.</summary>
internal sealed record TripCount(Variable Target, Variable From, Variable To) : Term;

/// <summary>Binds the counter of a <c>for</c>, and consumes nothing.</summary>
/// <param name="Remaining">How many iterations follow this one.</param>
internal sealed record LoopCounter(
    Variable Target,
    Variable From,
    Variable To,
    Variable Remaining,
    bool IsReversed
) : Term;

/// <param name="IsTail">Whether it is a tail call in the source, which the bound does not count.</param>
internal sealed record Invocation(Variable Target, HeapProcedure Callee, Variable Source, bool IsTail) : Term;
