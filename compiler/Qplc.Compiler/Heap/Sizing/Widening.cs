using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>What may grow from one iteration to the next, in a search for a loop's fixed point.</summary>
internal enum Growth
{
    None,

    /// <summary>A value may grow at the cost of another, and so up to what they own together.</summary>
    Conserved,

    /// <summary>Anything else may grow too, up to the bound.</summary>
    Bounded,
}

/// <summary>
/// One step towards the fixed point of a loop. A minimum that falls goes straight to zero, and a
/// maximum that rises goes straight to the most that it can be.
/// </summary>
/// <param name="head">The state at the start of an iteration.</param>
/// <param name="limits">Is given only if the growth is <see cref="Growth.Bounded"/>.</param>
internal sealed class Widening(FrameState head, Growth growth, BoundLimits? limits, Resources resources)
{
    private Amounts netAfter = head.Net;
    private Variable current;
    private bool hasFailed;

    /// <summary>A variable that would pass its limit, and has been held to it. Null if there is none.</summary>
    public Variable? HeldToBound { get; private set; }

    /// <summary>The next guess at the head, or null if something grows that may not.</summary>
    /// <param name="after">Covers the head, and the state at the end of its iteration.</param>
    public FrameState? Towards(FrameState after)
    {
        netAfter = after.Net;
        var widened = after.Clone();
        foreach (var (variable, value) in head.Variables)
        {
            current = variable;
            widened.Variables[variable] = Widen(value, after.Variables[variable])!;
        }

        // Tightening takes an unlimited amount back to what the variables can own.
        var net = head.Net.ToArray();
        for (var i = 0; i < net.Length; i++)
        {
            if (after.Net[i].Min < net[i].Min)
                net[i] = net[i] with { Min = -Amounts.Unlimited };
            if (after.Net[i].Max > net[i].Max)
                net[i] = net[i] with { Max = Amounts.Unlimited };
        }

        widened.Net = new(net);
        if (hasFailed)
            return null;
        return widened.Tighten();
    }

    private Estimate? Widen(Estimate? before, Estimate? after)
    {
        if (before is null || before == after)
            return after;

        return (before, after) switch
        {
            (NumberEstimate a, NumberEstimate b) => new NumberEstimate(Widen(a.Range, b.Range)),
            (PairEstimate a, PairEstimate b) => Widen(a, b),
            (SumEstimate a, SumEstimate b) => Widen(a, b),
            (PointerEstimate a, PointerEstimate b) => Widen(a, b),
            _ => after,
        };
    }

    private PairEstimate Widen(PairEstimate before, PairEstimate after) =>
        new(Widen(before.First, after.First)!, Widen(before.Second, after.Second)!);

    private SumEstimate Widen(SumEstimate before, SumEstimate after) =>
        new(Widen(before.Left, after.Left), Widen(before.Right, after.Right));

    private Interval Widen(Interval before, Interval after) =>
        new(WidenMin(before, after), WidenNumber(before.Max, after.Max));

    private long WidenNumber(long before, long after) => WidenMax(before, after, () => limits!.MaxNumber);

    private PointerEstimate Widen(PointerEstimate before, PointerEstimate after)
    {
        var owned = after.Owned.ToArray();
        for (var i = 0; i < owned.Length; i++)
        {
            var min = WidenMin(before.Owned[i], owned[i]);
            owned[i] = new(min, WidenAmount(before, owned[i].Max, i));
        }

        var maxField = WidenNumber(before.MaxField, after.MaxField);
        var widened = after with { Owned = new(owned), MaxField = maxField };
        return resources.Normalise(widened) ?? widened;
    }

    private static long WidenMin(Interval before, Interval after) => after.Min < before.Min ? 0 : before.Min;

    private long WidenAmount(PointerEstimate before, long after, int resource)
    {
        var max = before.Owned[resource].Max;
        var isConserved = netAfter[resource].Max <= head.Net[resource].Max;
        if (after > max && isConserved && growth != Growth.None)
            return Math.Max(after, head.Held[resource].Max);
        return WidenMax(max, after, () => limits!.Of(before.Type)[resource].Max);
    }

    private long WidenMax(long before, long after, Func<long> limit)
    {
        if (after <= before)
            return before;
        if (growth != Growth.Bounded)
        {
            hasFailed = true;
            return after;
        }

        if (before < limit())
            return Math.Max(after, limit());

        if (HeldToBound is null || !current.IsTemporary)
            HeldToBound = current;
        return before;
    }
}
