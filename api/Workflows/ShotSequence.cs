using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Api.Workflows;

/// <summary>
/// The shots behind a report, one by one. Each is a <em>row</em>: the index of an outcome, or else
/// the number of outcomes plus one of the constants here.
/// </summary>
/// <param name="Count">How many shots there are.</param>
/// <param name="IsOrdered">False if only counts are known, and equal shots stand together.</param>
/// <param name="ListRows">Is put off, because there may be very many.</param>
internal sealed record ShotSequence(long Count, bool IsOrdered, Func<int[]> ListRows)
{
    public const int Abort = 0;
    public const int Overflow = 1;
    public const int Invalid = 2;
    public const int Diverge = 3;
    public const int Unresolved = 4;

    /// <summary>The runs of a sample are independent, so every order of them is as likely as any other.</summary>
    public static ShotSequence OfSample(Report report, int shots, int seed)
    {
        return new(shots, IsOrdered: true, Shuffled);

        int[] Shuffled()
        {
            var rows = Grouped(report, shots);
            new Random(seed).Shuffle(rows);
            return rows;
        }
    }

    public static ShotSequence OfCounts(Report report, long shots) =>
        new(shots, IsOrdered: false, () => Grouped(report, shots));

    private static int[] Grouped(Report report, long shots)
    {
        double[] endings = [report.Abort, report.Overflow, report.Invalid, report.Diverge, report.Unresolved];
        var frequencies = report.Outcomes.Select(outcome => outcome.Probability).Concat(endings);

        List<int> rows = [];
        foreach (var (row, frequency) in frequencies.Index())
            rows.AddRange(Enumerable.Repeat(row, (int)Math.Round(frequency * shots)));
        return [.. rows];
    }
}
