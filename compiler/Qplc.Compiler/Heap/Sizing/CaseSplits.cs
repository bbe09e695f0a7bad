using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// Splits a state into one for each size of a value, where a range would lose a relation. Each
/// subtree of a tree of n nodes has up to n - 1, so a call that adds a qubit at each node seems to
/// add 2^n. Taken size by size, the two subtrees add up to n - 1.
/// </summary>
internal static class CaseSplits
{
    /// <summary>The states from which to analyse a term, or null if it needs no split.</summary>
    public static List<FrameState>? Before(Term term, FrameState state, Resources resources)
    {
        switch (term)
        {
            case ListLength length:
                return Split(length.List, _ => true, state, resources);
            case Invocation call:
                return Split(call.Source, type => SharesAllowance(type, state), state, resources);
            default:
                return null;
        }
    }

    /// <summary>Whether the values of a type cannot all be at their largest together.</summary>
    private static bool SharesAllowance(HeapType type, FrameState state)
    {
        var cells = Resources.Of(type);
        return state.SumOfVariables()[cells].Max > state.Held[cells].Max;
    }

    private static List<FrameState>? Split(
        Variable variable,
        Predicate<HeapType> isWanted,
        FrameState state,
        Resources resources
    )
    {
        var value = state.Variables[variable];
        if (FindRange(value, isWanted) is not var (pointer, replace))
            return null;

        List<FrameState> cases = [];
        for (var cells = pointer.Cells.Min; cells <= pointer.Cells.Max; cells++)
        {
            var owned = pointer.Owned.With(Resources.Of(pointer.Type), new(cells, cells));
            if (resources.Normalise(pointer with { Owned = owned }) is not { } exact)
                continue;

            var copy = state.Clone();
            copy.Variables[variable] = replace(exact);
            if (copy.Tighten() is { } possible)
                cases.Add(possible);
        }

        return cases;
    }

    /// <summary>The first pointer that has a few sizes, and a way to put another in its place.</summary>
    private static (PointerEstimate Pointer, Func<Estimate, Estimate> Replace)? FindRange(
        Estimate value,
        Predicate<HeapType> isWanted
    )
    {
        if (value is PointerEstimate pointer && HasFewSizes(pointer) && isWanted(pointer.Type))
            return (pointer, other => other);
        if (value is not PairEstimate pair)
            return null;

        if (FindRange(pair.First, isWanted) is var (inFirst, replaceInFirst))
            return (inFirst, other => pair with { First = replaceInFirst(other) });
        if (FindRange(pair.Second, isWanted) is var (inSecond, replaceInSecond))
            return (inSecond, other => pair with { Second = replaceInSecond(other) });
        return null;
    }

    private static bool HasFewSizes(PointerEstimate pointer) =>
        !pointer.Cells.IsSingleton && pointer.Cells.Max - pointer.Cells.Min < Thresholds.MaxSizeCases;
}
