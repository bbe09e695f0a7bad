using Qplc.Runtime.Symbolic.Distributions;

namespace Qplc.Verifier.Fitting;

/// <summary>
/// A distribution that is too large to list, but whose constants and parities are known exactly. A
/// shot that breaks one is impossible. The frequencies of the other bits are tested by a sample.
/// </summary>
internal sealed class DescribedResults(SymbolicDistribution distribution, SampledResults sample)
    : IExpectedResults
{
    private readonly List<BitSummary> bits = distribution.Summarise();

    public double Unresolved => 0;

    public double DistanceTo(DeviceResults device) => sample.DistanceTo(device);

    public DeviceFit Test(DeviceResults device)
    {
        var fit = sample.Test(device);
        if (fit.Coverage is not { } coverage)
            return fit;

        var brokenShares = new double[bits.Count];
        long impossible = 0;
        foreach (var (end, share) in device.Shares)
        {
            if (!IsPossible(end, share, brokenShares))
                impossible += device.CountOf(share);
        }

        fit = fit with { Coverage = coverage with { Parities = bits.Count(IsRelation) } };
        if (impossible == 0)
            return fit;

        var deviations = BrokenRelations(brokenShares).Concat(fit.Deviations);
        return fit with
        {
            PValue = 0,
            ImpossibleShots = impossible,
            Deviations = [.. deviations.Take(ManyOutcomesTest.MaxDeviationsShown)],
        };
    }

    private static bool IsRelation(BitSummary bit) =>
        bit.Law == BitLaw.Parity || (bit.Law == BitLaw.Constant && !bit.Feature.IsShape);

    /// <summary>Also adds the end's share to that of each relation which it breaks.</summary>
    private bool IsPossible(RunEnd end, double share, double[] brokenShares)
    {
        if (end == RunEnd.Abort)
            return distribution.CanAbort;
        if (end == RunEnd.Overflow || end == RunEnd.Invalid)
            return false;
        if (distribution.AnswersOf(end.Values) is not { } answers)
            return false;
        if (distribution.Allows(answers))
            return true;

        foreach (var (position, bit) in bits.Index())
        {
            if (IsRelation(bit) && answers[position] != bit.ValueGiven(answers))
                brokenShares[position] += share;
        }

        return false;
    }

    private IEnumerable<FitRow> BrokenRelations(double[] brokenShares) =>
        from each in bits.Zip(brokenShares, (bit, share) => (Bit: bit, Share: share))
        where each.Share > 0
        orderby each.Share descending
        select new FitRow(DescribeBreach(each.Bit), each.Share, Expected: 0);

    private string DescribeBreach(BitSummary bit)
    {
        if (bit.Law == BitLaw.Constant)
            return bit.Feature.Describe(holds: bit.Probability == 0);

        var parity = string.Join(" xor ", bit.Sources.Select(source => bits[source].Feature.Subject));
        var relation = bit.IsNegated ? "=" : "≠";
        return $"{bit.Feature.Subject} {relation} {parity}";
    }
}
