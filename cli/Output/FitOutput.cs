using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>What <c>decode --against</c> prints. Scripts rely on the JSON fields: see docs/devices.md.</summary>
internal static class FitOutput
{
    private const int BarWidth = 20;
    private const int MaxRows = 40;

    public static JsonObject AsJson(QplFit fit)
    {
        var json = DistributionJson.Of(fit.Observed);
        json["against"] = new JsonObject
        {
            ["shots"] = fit.Shots,
            ["totalVariation"] = fit.TotalVariation,
            ["hellingerFidelity"] = fit.HellingerFidelity,
            ["pValue"] = fit.PValue,
            ["fits"] = fit.Fits,
            ["reversedBitsFitBetter"] = fit.ReversedTotalVariation is not null,
            ["histogram"] = Json.Array(fit.Histogram, AsJson),
        };
        return json;
    }

    public static string AsText(QplFit fit, bool isReversedAlready)
    {
        StringBuilder text = new(Histogram(fit));
        text.Append($"total variation distance {fit.TotalVariation:G4}, ");
        text.Append($"Hellinger fidelity {fit.HellingerFidelity:G4}\n");
        text.Append($"goodness of fit: {Judgement(fit)}\n");
        if (fit.ReversedTotalVariation is { } distance)
        {
            var advice = isReversedAlready ? "try without --reverse-bits" : "try --reverse-bits";
            text.Append($"reversing the bit order would fit far better (distance {distance:G4}): {advice}\n");
        }

        return text.ToString();
    }

    private static JsonObject AsJson(QplFitRow row) =>
        new()
        {
            ["event"] = row.Event,
            ["observed"] = row.Observed,
            ["expected"] = row.Expected,
        };

    private static string Histogram(QplFit fit)
    {
        var rows = ShownRows(fit.Histogram);
        var tallest = rows.Max(row => Math.Max(row.Observed, row.Expected));
        string Bar(double probability)
        {
            var length = (int)Math.Round(probability / tallest * BarWidth);
            return $"{probability:F4} {new string('#', length), -BarWidth}";
        }

        StringBuilder text = new("observed".PadRight(Bar(0).Length));
        text.Append("  expected\n");
        foreach (var row in rows)
            text.Append($"{Bar(row.Observed)}  {Bar(row.Expected)}  {row.Label}\n");
        return text.ToString();
    }

    /// <summary>The likeliest rows, and one for the sum of the others.</summary>
    private static List<Row> ShownRows(IReadOnlyList<QplFitRow> all)
    {
        List<Row> rows = [];
        foreach (var row in all.Take(MaxRows))
            rows.Add(new(row.Event, row.Observed, row.Expected));

        var rest = all.Skip(MaxRows).ToList();
        if (rest.Count > 0)
        {
            var observed = rest.Sum(row => row.Observed);
            var expected = rest.Sum(row => row.Expected);
            rows.Add(new($"({rest.Count} more)", observed, expected));
        }

        return rows;
    }

    private static string Judgement(QplFit fit)
    {
        if (fit.PValue is not { } pValue)
            return "not tested, since probabilities do not say how many shots there were (give --shots)";
        if (pValue == 0)
            return "p = 0, since some shots have results that the program never gives";
        if (fit.Fits == true)
            return $"p = {pValue:G3}, so these {fit.Shots} shots are consistent with the program";
        return $"p = {pValue:G3}, so these {fit.Shots} shots differ from the program";
    }

    private sealed record Row(string Label, double Observed, double Expected);
}
