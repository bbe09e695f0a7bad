using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>What <c>decode --against</c> prints. docs/results.md lists the JSON fields.</summary>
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
            ["tooFewShots"] = fit.HasTooFewShots,
            ["reversedBitsFitBetter"] = fit.ReversedTotalVariation is not null,
            ["histogram"] = Json.Array(fit.Histogram, AsJson),
            ["listed"] = fit.IsListed,
            ["impossibleShots"] = fit.ImpossibleShots,
            ["tested"] = AsJson(fit.Coverage),
            ["deviations"] = Json.Array(fit.Deviations, AsJson),
        };
        return json;
    }

    public static string AsText(QplFit fit, bool isReversedAlready)
    {
        StringBuilder text = new(Histogram(fit.Histogram));
        if (fit.Deviations.Count > 0)
            text.Append("the events that fit worst:\n").Append(Histogram(fit.Deviations));
        text.Append($"{Distances(fit)}\n");
        if (fit.Coverage is { } coverage)
            text.Append($"tested: {Describe(coverage, fit)}\n");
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

    private static JsonObject? AsJson(QplFitCoverage? coverage)
    {
        if (coverage is null)
            return null;
        return new()
        {
            ["shots"] = coverage.Shots,
            ["outcomes"] = coverage.Outcomes,
            ["marginals"] = coverage.Marginals,
            ["pairs"] = coverage.Pairs,
            ["parities"] = coverage.Parities,
            ["referenceRuns"] = coverage.ReferenceRuns,
        };
    }

    private static string Histogram(IReadOnlyList<QplFitRow> all)
    {
        var rows = ShownRows(all);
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

    private static string Distances(QplFit fit)
    {
        if (!fit.IsListed)
            return "the program's outcomes could not be listed, so there is no distance or fidelity";
        return $"total variation distance {fit.TotalVariation:G4}, "
            + $"Hellinger fidelity {fit.HellingerFidelity:G4}";
    }

    private static string Describe(QplFitCoverage coverage, QplFit fit)
    {
        List<string> parts = [];
        if (fit.IsListed)
            parts.Add($"every outcome ({coverage.Outcomes})");
        else if (coverage.Outcomes > 0)
            parts.Add($"the commonest outcomes ({coverage.Outcomes})");
        if (coverage.Marginals > 0)
            parts.Add($"marginals ({coverage.Marginals}), pairs of them ({coverage.Pairs})");
        if (coverage.Parities > 0)
            parts.Add($"parities that the program keeps ({coverage.Parities})");

        var text = $"{string.Join(", ", parts)} and impossible shots";
        if (coverage.Shots != fit.Shots)
            text += $", on {coverage.Shots} of the shots";
        if (coverage.ReferenceRuns > 0)
            text += $", against {coverage.ReferenceRuns} sampled runs of the program";
        return text;
    }

    private static string Judgement(QplFit fit)
    {
        if (fit.Shots is null)
            return "not tested, since probabilities do not say how many shots there were (give --shots)";
        if (fit.PValue is not { } pValue)
            return "not tested, since the program's runs could not be followed to their end";
        if (pValue == 0)
            return "p = 0, since some shots have results that the program never gives";
        if (fit.HasTooFewShots)
            return $"too few shots to tell ({fit.Shots}): even a device with a stuck bit could pass";

        var shots = $"p = {pValue:G3}, so these {fit.Shots} shots";
        if (fit.Fits == false)
            return $"{shots} differ from the program";
        if (!fit.IsListed)
            return $"{shots} are consistent with the program in what was tested";
        return $"{shots} are consistent with the program";
    }

    private sealed record Row(string Label, double Observed, double Expected);
}
