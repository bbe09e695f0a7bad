using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Fitting;

/// <summary>A distribution that is too large to list, known by a sample of its runs.</summary>
/// <param name="sample">It must be independent of the device's shots.</param>
internal sealed class SampledResults(Report sample) : IExpectedResults
{
    private readonly List<(RunEnd End, double Share)> shares = RunEnd.SharesIn(sample);

    public double Unresolved => sample.Unresolved;

    /// <summary>The largest gap between the two in any event that is tested.</summary>
    public double DistanceTo(DeviceResults device)
    {
        if (!CanTest(device))
            return 0;
        return new PermutationTest(ListRuns(), device).FindLargestGap();
    }

    public DeviceFit Test(DeviceResults device)
    {
        var rows = FitRow.Pair(device.Shares.Select(WithoutValues), shares.Select(WithoutValues));
        DeviceFit fit = new(rows, IsListed: false, device.Shots);
        if (CanTest(device))
            fit = new PermutationTest(ListRuns(), device).Complete(fit);

        // No sample is needed to know that a program only gives values.
        var invalid = device.Shares.Find(each => each.End == RunEnd.Invalid).Share;
        var impossible = device.CountOf(invalid);
        if (impossible > 0)
            return fit with { PValue = 0, ImpossibleShots = impossible };
        return fit;
    }

    private static (RunEnd End, double Share) WithoutValues((RunEnd End, double Share) each)
    {
        if (each.End.Values.IsEmpty)
            return each;
        return (RunEnd.Halt, each.Share);
    }

    /// <summary>Runs that were given up might have ended unlike the rest, and bias the sample.</summary>
    private bool CanTest(DeviceResults device) =>
        device.Shots is not null && !sample.ReachedLimit && shares.Count > 0;

    private RunEnd[] ListRuns()
    {
        var ended = sample.Shots.GetValueOrDefault() * (1 - sample.Diverge);
        int CountOf(double share) => (int)Math.Round(share * ended);
        return [.. shares.SelectMany(each => Enumerable.Repeat(each.End, CountOf(each.Share)))];
    }
}
