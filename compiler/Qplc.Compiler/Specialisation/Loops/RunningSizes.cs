using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// What a loop's sizes can be when an iteration starts, which is at the loop's entry or after its
/// body. This is the step of an induction: it holds if what the body assumed does.
/// </summary>
internal sealed class RunningSizes(
    SizeSnapshot entry,
    SizeSnapshot head,
    SizeSnapshot afterBody,
    CounterSums sums
)
{
    private Dictionary<LoopSize, LinearSum>? steps;

    public IEnumerable<LoopSize> Sizes => entry.Sizes.Union(afterBody.Sizes);

    /// <summary>Null if no iteration starts with the size.</summary>
    public Interval? RangeOf(LoopSize size)
    {
        var atEntry = entry.RangeOf(size);
        if (afterBody.RangeOf(size) is not { } later)
            return atEntry;
        return atEntry?.Hull(later) ?? later;
    }

    /// <summary>The most that the size can be, by its own range or by that of another.</summary>
    public long? MaxOf(LoopSize size)
    {
        var max = RangeOf(size)?.Max;
        if (MaxInProportion(size) is { } limit && limit < max)
            return limit;
        return max;
    }

    /// <summary>
    /// The limit that follows if every iteration changes the size in proportion to another.
    /// <code>
    /// while n &lt; 12 do { if toss() then { n = n + 1; l = a :: b :: l } }    ⇒    #l - 2n is constant
    /// </code>
    /// </summary>
    public long? MaxInProportion(LoopSize size)
    {
        steps ??= FindSteps();
        if (!steps.TryGetValue(size, out var step))
            return null;

        var others = steps.Where(other => other.Key != size);
        return others.Min(other => MaxInProportion(size, step, other.Key, other.Value));
    }

    /// <summary>Is zero only for a sum that is zero.</summary>
    private static Int128 LeadingWeight(LinearSum sum)
    {
        if (sum.Terms.IsEmpty)
            return sum.Constant;
        return sum.Terms[0].Weight;
    }

    private static Int128 WeightOf(LinearSum sum, LinearSum like)
    {
        if (like.Terms.IsEmpty)
            return sum.Constant;
        return sum.Terms.FirstOrDefault(term => term.Atom == like.Terms[0].Atom).Weight;
    }

    private long? MaxInProportion(LoopSize size, LinearSum step, LoopSize other, LinearSum otherStep)
    {
        var weight = LeadingWeight(step);
        var otherWeight = WeightOf(otherStep, like: step);
        var mismatch = step.Times(otherWeight).Minus(otherStep.Times(weight));
        if (otherWeight == 0 || LeadingWeight(mismatch) != 0)
            return null;

        var start = entry.RangeOf(other)!.Value;
        var reached = RangeOf(other)!.Value;
        var distance = reached.Max - start.Min;
        if (Int128.Sign(weight) != Int128.Sign(otherWeight))
            distance = start.Max - reached.Min;

        var growth = distance * Int128.Abs(weight) / Int128.Abs(otherWeight);
        var max = entry.RangeOf(size)!.Value.Max + growth;
        if (max > PartialNat.Limit)
            return null;
        return (long)max;
    }

    /// <summary>What the body adds to each size that it changes, and that is never vacant.</summary>
    private Dictionary<LoopSize, LinearSum> FindSteps()
    {
        Dictionary<LoopSize, LinearSum> found = [];
        foreach (var size in entry.Sizes.Where(size => entry.Present(size) is not null))
        {
            if (head.Present(size) is not { } before || afterBody.Present(size) is not { } after)
                continue;

            var step = sums.Of(after.Value).Minus(sums.Of(before.Value));
            if (LeadingWeight(step) != 0 && CounterSums.IsSmall(step))
                found[size] = step;
        }

        return found;
    }
}
