using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Scripts rely on the JSON fields: see docs/verification.md.</summary>
internal static class VerdictOutput
{
    public static JsonObject AsJson(QplVerification result)
    {
        JsonObject json = new()
        {
            ["verdict"] = Json.NameOf(result.Verdict),
            ["distance"] = result.Distance,
            ["overflow"] = result.Overflow,
            ["witness"] = result.Witness,
            ["method"] = result.Method,
            ["covered"] = result.Covered,
            ["tolerance"] = result.Tolerance,
        };
        if (result.Bound is { } bound)
            json["bound"] = bound;

        if (result.Shots is { } shots)
        {
            json["sampled"] = true;
            json["shots"] = shots;
        }

        if (result.Noisy is { } noisy)
        {
            json["fidelity"] = noisy.Fidelity;
            json["excess"] = noisy.Excess;
            json["noisyOverflow"] = noisy.Overflow;
            json["noisyInvalid"] = noisy.Invalid;
        }

        if (result.Notes.Count > 0)
            json["notes"] = Json.Array(result.Notes);
        return json;
    }

    public static string AsText(QplVerification result)
    {
        StringBuilder text = new($"{Json.NameOf(result.Verdict)} ({Figures(result)})\n");
        if (result.Noisy is { } noisy)
        {
            text.Append($"  under noise: fidelity {noisy.Fidelity:G6}, ");
            text.Append($"overflow {noisy.Overflow:G3}, invalid {noisy.Invalid:G3}, ");
            text.Append($"excess {Math.Round(noisy.Excess, 12):G3}\n");
        }

        if (result.Witness is { } witness)
            text.Append($"  {witness}\n");
        if (result.Covered is { } covered)
            text.Append(CoverageLine(result.Method, covered));
        foreach (var note in result.Notes)
            text.Append($"  {note}\n");
        return text.ToString();
    }

    public static string CoverageLine(string? method, string covered) =>
        $"  the {method} method covered {covered}\n";

    private static string Figures(QplVerification result)
    {
        List<string> figures = [];
        if (result.Shots is { } shots)
            figures.Add($"sampled with {shots} shots");
        if (result.Verdict == QplVerdict.Bounded)
            figures.Add($"overflow {result.Overflow:G9} at bound {result.Bound}");
        else
            figures.Add($"distance {result.Distance:G2}");
        return string.Join(", ", figures);
    }
}
