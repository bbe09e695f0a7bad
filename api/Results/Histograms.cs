using Qplc.Compiler.Drawing.Charts;

namespace Qplc.Api;

/// <summary>Chooses the bars that show a distribution, or a device's results beside a program's.</summary>
internal static class Histograms
{
    private const int MaxOutcomes = 32;
    private const int MaxBits = 128;

    /// <summary>Less than this is left over from following loops, and is no way to end.</summary>
    private const double Negligible = 1e-9;

    public static string Of(QplDistribution distribution)
    {
        if (distribution.Bits is { } bits)
            return OfBits(bits);

        var outcomes = distribution.Outcomes.Select(outcome => new HistogramRow(
            LabelOf(outcome),
            outcome.Probability
        ));
        HistogramRow[] endings =
        [
            new("abort", distribution.Abort),
            new("overflow", distribution.Overflow),
            new("invalid", distribution.Invalid),
            new("diverge", distribution.Diverge),
            new("unresolved", distribution.Unresolved),
        ];
        List<HistogramRow> rows =
        [
            .. Likeliest([.. outcomes]),
            .. endings.Where(row => row.Values[0] > Negligible),
        ];

        var title = "The probability of each result";
        if (distribution.Outcomes is [{ Count: { } count and > 0 } first, ..])
            title = $"The frequency of each result in {count / first.Probability:N0} shots";
        return new Histogram(title, ["probability"], rows).ToSvg();
    }

    public static string Of(QplFit fit)
    {
        var title = "The device beside the program";
        if (fit.TotalVariation is { } distance)
            title += $": distance {distance:G3}";
        if (fit.PValue is { } pValue)
            title += $", p = {pValue:G3}";

        List<HistogramRow> rows =
        [
            .. Likeliest([.. fit.Histogram.Select(ToRow)]),
            .. fit.Deviations.Select(ToRow),
        ];
        return new Histogram(title, ["observed", "expected"], rows).ToSvg();

        static HistogramRow ToRow(QplFitRow row) => new(row.Event, row.Observed, row.Expected);
    }

    private static string OfBits(IReadOnlyList<QplBit> bits)
    {
        var title = "Too many results to list: the probability that each bit is tt";
        if (bits.Count > MaxBits)
            title += $" (the first {MaxBits} of {bits.Count:N0})";

        var rows = bits.Take(MaxBits).Select(bit => new HistogramRow(bit.Name, bit.Probability));
        return new Histogram(title, ["probability"], [.. rows]).ToSvg();
    }

    private static string LabelOf(QplOutcome outcome)
    {
        if (outcome.Values.Count == 0)
            return "halt";
        return outcome.ToString();
    }

    /// <summary>The likeliest rows, in the order that they had, and one for the sum of the others.</summary>
    private static List<HistogramRow> Likeliest(List<HistogramRow> all)
    {
        if (all.Count <= MaxOutcomes)
            return all;

        var ranked = Enumerable.Range(0, all.Count).OrderByDescending(row => all[row].Values.Max()).ToList();
        var shown = ranked[..MaxOutcomes].Order().Select(row => all[row]);
        var rest = ranked[MaxOutcomes..].ConvertAll(row => all[row]);
        var sums = rest[0].Values.Select((_, series) => rest.Sum(row => row.Values[series]));
        return [.. shown, new($"({rest.Count:N0} more)", [.. sums])];
    }
}
