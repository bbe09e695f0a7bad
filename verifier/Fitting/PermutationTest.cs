using Qplc.Runtime.Resources;

namespace Qplc.Verifier.Fitting;

/// <summary>
/// Tests whether a device's shots and a sample of the program come from one distribution. If they
/// do, any other split of their pool into two groups is as likely as the real one. So the p-value
/// is the share of random splits in which some event differs as much between the groups.
/// <code>
/// rows:  | the device's shots | the program's runs | more runs, to learn parities from |
///        |&lt;----------------- the pool ---------&gt;|
/// </code>
/// </summary>
internal sealed class PermutationTest
{
    /// <summary>More would add little, since the program's sample limits the power.</summary>
    private const int MaxShots = 50_000;

    private const int MaxTrainingRuns = 2_000;
    private const int MaxWholeResults = 100;

    /// <summary>A result that is rarer in the table could hardly be surprising.</summary>
    private const int MinRepeats = 10;

    private readonly Random random;
    private readonly int rowCount;
    private readonly int shots;
    private readonly int runs;
    private readonly FitCoverage coverage;
    private readonly PooledEvent brokenParity;
    private readonly List<PooledEvent> events;

    /// <summary>The rows of the pool, which each split shuffles further.</summary>
    private readonly int[] shuffled;

    /// <param name="sample">The program's runs, in any order. They are shuffled in place.</param>
    public PermutationTest(RunEnd[] sample, DeviceResults device)
    {
        random = new(device.ComputeSeed());
        random.Shuffle(sample);
        List<RunEnd> rows = [];
        foreach (var (end, count) in device.ThinTo(MaxShots, random))
            rows.AddRange(Enumerable.Repeat(end, (int)count));
        shots = rows.Count;
        runs = sample.Length - Math.Min(MaxTrainingRuns, sample.Length / 3);
        rows.AddRange(sample);
        rowCount = rows.Count;
        shuffled = [.. Enumerable.Range(0, shots + runs)];

        var marginals = Marginals.Of(rows);
        var pairs = Marginals.PairsOf(marginals);
        var results = ListCommonResults(rows);
        var parities = Parities.Learn(marginals, shots + runs, rowCount);
        coverage = new(shots, results.Count, marginals.Count, pairs.Count, parities.Count, sample.Length);

        var pool = RowSet.First(shots + runs, rowCount);
        PooledEvent InPool(ShotEvent each) => new(each, each.Rows.CountCommon(pool));
        events = [.. results.Concat(marginals).Concat(pairs).Select(InPool)];
        brokenParity = InPool(new("a parity that the program keeps is broken", parities.BrokenIn));
    }

    private RowSet DeviceRows => field ??= RowSet.First(shots, rowCount);

    /// <summary>Adds the p-value to a fit, and what was tested.</summary>
    public DeviceFit Complete(DeviceFit fit)
    {
        var surprise = Surprise(DeviceRows);
        var pValue = GoodnessOfFit.ShortcutPValue(surprise, events: 1)
            ?? GoodnessOfFit.SequentialPValue(surprise, () => Surprise(DrawSplit()));
        var deviations = events
            .Prepend(brokenParity)
            .Where(each => each.Total > 0)
            .OrderByDescending(each => Deviance(each, DeviceRows))
            .Take(ManyOutcomesTest.MaxDeviationsShown);
        return fit with { PValue = pValue, Coverage = coverage, Deviations = [.. deviations.Select(ToRow)] };
    }

    public double FindLargestGap() => events.Append(brokenParity).Max(each => ToRow(each).Gap);

    private static List<ShotEvent> ListCommonResults(List<RunEnd> rows)
    {
        var common = Enumerable
            .Range(0, rows.Count)
            .GroupBy(row => rows[row].Label)
            .Where(group => group.Count() >= MinRepeats)
            .OrderByDescending(group => group.Count())
            .ThenBy(group => group.Key, StringComparer.Ordinal);

        List<ShotEvent> results = [];
        foreach (var group in common.Take(MaxWholeResults))
        {
            RowSet members = new(rows.Count);
            foreach (var row in group)
                members.Add(row);
            results.Add(new(group.Key, members));
        }

        return results;
    }

    /// <summary>
    /// The worst of many events is discounted by their number. A broken parity is not, so that a
    /// few impossible shots are enough.
    /// </summary>
    private double Surprise(RowSet asDevice)
    {
        var surprise = Deviance(brokenParity, asDevice);
        if (surprise == 0)
            surprise = double.NegativeInfinity;

        var discount = Math.Log(events.Count + 1);
        foreach (var each in events)
            surprise = Math.Max(surprise, Deviance(each, asDevice) - discount);
        return surprise;
    }

    /// <summary>How unevenly an event falls on the two groups, as a log likelihood ratio.</summary>
    private double Deviance(PooledEvent each, RowSet asDevice)
    {
        var onDevice = each.Event.Rows.CountCommon(asDevice);
        var probability = (double)each.Total / (shots + runs);
        return GoodnessOfFit.Deviance(onDevice, shots, probability)
            + GoodnessOfFit.Deviance(each.Total - onDevice, runs, probability);
    }

    /// <summary>Picks as many rows as the device has, by the start of a Fisher–Yates shuffle.</summary>
    private RowSet DrawSplit()
    {
        WorkScope.Current.ReportProgress(new("testing the fit", 0));
        RowSet asDevice = new(rowCount);
        for (var place = 0; place < shots; place++)
        {
            var other = random.Next(place, shuffled.Length);
            (shuffled[place], shuffled[other]) = (shuffled[other], shuffled[place]);
            asDevice.Add(shuffled[place]);
        }

        return asDevice;
    }

    private FitRow ToRow(PooledEvent each)
    {
        double onDevice = each.Event.Rows.CountCommon(DeviceRows);
        var inSample = each.Total - onDevice;
        return new(each.Event.Label, onDevice / Math.Max(1, shots), inSample / runs);
    }

    /// <param name="Total">How often it happens in the pool, which no split changes.</param>
    private sealed record PooledEvent(ShotEvent Event, int Total);
}
