using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>That two segments give the same results and outputs, on every input.</summary>
/// <param name="SharedCoins">
/// Coins that must mean the same on both sides, since something outside the segments reads them.
/// The other measurements may be made in any order.
/// </param>
internal sealed record Claim(Segment First, Segment Second, int[] SharedCoins, BitLogic Logic)
{
    /// <summary>No coin of either side, from before or within the segments, has this number or a higher one.</summary>
    public required int CoinCount { get; init; }

    /// <summary>Whether inputs go together by their numbers. Otherwise a proof says which do.</summary>
    public bool NumbersInputsAlike { get; init; } = true;

    /// <summary>Those of the gates on both sides.</summary>
    public IEnumerable<Bit> Conditions => First.Conditions.Union(Second.Conditions);

    /// <summary>The coins that are read after one of its segments.</summary>
    public int[] CoinsReadAfter(Segment segment)
    {
        var inResults = Support.Of(Logic, segment.Results);
        return [.. inResults, .. SharedCoins];
    }
}
