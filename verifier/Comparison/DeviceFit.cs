using Qplc.Runtime.Exploration;

namespace Qplc.Verifier.Comparison;

/// <summary>How well a device's results fit a program's distribution.</summary>
/// <param name="Rows">Each way to end that was seen or is possible: observed first, expected second.</param>
/// <param name="Shots">Null for bare probabilities, which no test can judge.</param>
internal sealed record DeviceFit(ImmutableArray<PairedEvent> Rows, long? Shots)
{
    public const double Significance = 0.001;

    public double TotalVariation => Rows.Sum(row => Math.Abs(row.First - row.Second)) / 2;

    public double HellingerFidelity =>
        Math.Min(1, Math.Pow(Rows.Sum(row => Math.Sqrt(row.First * row.Second)), 2));

    /// <summary>A run that never ends gives no shot, so <paramref name="expected"/> is taken on condition that the run ends.</summary>
    public static DeviceFit Of(Report observed, Report expected, long? shots)
    {
        var ending = expected.Halt + expected.Abort + expected.Overflow + expected.Unresolved;
        var rows = PairedEvent
            .AllOf(observed, expected with { Diverge = 0 })
            .Select(row => row with { Second = ending > 0 ? row.Second / ending : 0 })
            .Where(row => row.First > 0 || row.Second > 0)
            .ToList();
        if (expected.ReachedLimit)
        {
            // What the program was not run far enough to list may well be one of its results.
            static bool IsUnlisted(PairedEvent row) => row.IsResult && row.Second == 0;
            PairedEvent rest = new(
                "unlisted",
                "",
                rows.Where(IsUnlisted).Sum(row => row.First),
                expected.Unresolved / ending
            );
            rows = [.. rows.Where(row => !IsUnlisted(row)), rest];
        }

        return new([.. rows.OrderByDescending(row => Math.Max(row.First, row.Second))], shots);
    }

    public double? PValue() =>
        Shots is { } shots
            ? GoodnessOfFit.PValue([.. Rows.Select(row => (row.Second, (long)Math.Round(row.First * shots)))])
            : null;

    /// <summary>Whether the gap to <paramref name="other"/> is too wide for chance, as when one has the bits in the wrong order.</summary>
    public bool IsFarBetterThan(DeviceFit other) =>
        TotalVariation < other.TotalVariation * 2 / 3
        && other.TotalVariation - TotalVariation > Math.Max(0.02, 1 / Math.Sqrt(Shots ?? long.MaxValue));
}
