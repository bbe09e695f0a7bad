using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Statistics;

namespace Qplc.Verifier.Comparison;

/// <summary>How well a device's results fit a program's distribution.</summary>
/// <param name="Rows">
/// Each way to end that was seen or is possible, the likeliest first. A row's first probability is
/// the observed one, and its second the expected one.
/// </param>
/// <param name="Shots">Null for bare probabilities, which no test can judge.</param>
internal sealed record DeviceFit(ImmutableArray<PairedEvent> Rows, long? Shots)
{
    /// <summary>Results with a smaller p-value are said to differ from the program.</summary>
    public const double Significance = 0.001;

    /// <summary>A smaller gain in total variation never makes a fit far better.</summary>
    private const double MinImprovement = 0.02;

    public double TotalVariation => Rows.Sum(row => Math.Abs(row.First - row.Second)) / 2;

    public double HellingerFidelity
    {
        get
        {
            var overlap = Rows.Sum(row => Math.Sqrt(row.First * row.Second));
            return Math.Min(1, Math.Pow(overlap, 2));
        }
    }

    /// <summary>
    /// A run that never ends gives no shot, so the expected probabilities are taken on condition
    /// that the run ends.
    /// </summary>
    public static DeviceFit Of(Report observed, Report expected, long? shots)
    {
        var ending = expected.Halt + expected.Abort + expected.Overflow + expected.Unresolved;
        var rows = PairedEvent
            .AllOf(observed, expected with { Diverge = 0 })
            .Select(row => row with { Second = ending > 0 ? row.Second / ending : 0 })
            .Where(row => row.First > 0 || row.Second > 0)
            .ToList();
        if (expected.ReachedLimit)
            PoolUnlistedResults(rows, expected.Unresolved / ending);

        var ranked = rows.OrderByDescending(row => Math.Max(row.First, row.Second));
        return new DeviceFit([.. ranked], shots);
    }

    /// <summary>The chance that a perfect device fits no better. Null if there are no shots.</summary>
    public double? PValue()
    {
        if (Shots is not { } shots)
            return null;

        return GoodnessOfFit.PValue([.. Rows.Select(ToBin)]);

        Bin ToBin(PairedEvent row) => new(row.Second, (long)Math.Round(row.First * shots));
    }

    /// <summary>
    /// Whether this fit beats another by more than chance could, as when the other has the bits in
    /// the wrong order.
    /// </summary>
    public bool IsFarBetterThan(DeviceFit other)
    {
        var samplingError = 1 / Math.Sqrt(Shots ?? long.MaxValue);
        var improvement = other.TotalVariation - TotalVariation;
        return TotalVariation < other.TotalVariation * 2 / 3
            && improvement > Math.Max(MinImprovement, samplingError);
    }

    /// <summary>
    /// A result that the program was not run far enough to list may still be one of its own. All
    /// such results become one row, which is expected as often as a run was unresolved.
    /// </summary>
    private static void PoolUnlistedResults(List<PairedEvent> rows, double unresolved)
    {
        var observed = rows.Where(IsUnlisted).Sum(row => row.First);
        rows.RemoveAll(IsUnlisted);
        rows.Add(new PairedEvent("unlisted", "", observed, unresolved));
    }

    private static bool IsUnlisted(PairedEvent row) => row.IsResult && row.Second == 0;
}
