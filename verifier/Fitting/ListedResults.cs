using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Fitting;

/// <summary>A distribution whose every outcome is known, with its probability.</summary>
internal sealed class ListedResults(Report expected) : IExpectedResults
{
    /// <summary>With more outcomes, each has too few shots to show a fault in one bit.</summary>
    private const int MaxFewOutcomes = 100;

    private readonly List<(RunEnd End, double Share)> outcomes = RunEnd.SharesIn(expected);

    public double Unresolved => 0;

    public double DistanceTo(DeviceResults device) => Pair(device).TotalVariation.GetValueOrDefault();

    public DeviceFit Test(DeviceResults device)
    {
        var fit = Pair(device);
        if (device.Shots is not { } shots)
            return fit;

        var unexpected = fit.Rows.Where(row => row.Expected == 0);
        var impossible = unexpected.Sum(row => device.CountOf(row.Observed));
        fit = fit with { Coverage = new(shots, outcomes.Count), ImpossibleShots = impossible };
        if (impossible > 0)
            return fit with { PValue = 0 };
        if (outcomes.Count > MaxFewOutcomes)
            return new ManyOutcomesTest(outcomes, device).Complete(fit);

        var possible = fit.Rows.Where(row => row.Expected > 0);
        var cells = possible.Select(row => new Bin(row.Expected, device.CountOf(row.Observed)));
        return fit with { PValue = GoodnessOfFit.PValue([.. cells]) };
    }

    private DeviceFit Pair(DeviceResults device) =>
        new(FitRow.Pair(device.Shares, outcomes), IsListed: true, device.Shots);
}
