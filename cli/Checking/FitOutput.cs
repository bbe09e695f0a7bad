using System.Text;
using System.Text.Json.Nodes;
using Qplc.Cli.Output;
using Qplc.Runtime.Exploration;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

/// <summary>What <c>decode --against</c> prints. <paramref name="reversed"/> is given when that bit order fits far better.</summary>
internal sealed class FitOutput(DeviceFit fit, double? pValue, DeviceFit? reversed, bool isReversedAlready)
{
    private const int BarWidth = 20;
    private const int MaxRows = 40;

    public bool? Fits => pValue is null ? null : pValue >= DeviceFit.Significance;

    public string Json(Report observed)
    {
        var rows = fit.Rows.Select(row => new JsonObject
        {
            ["event"] = row.Label,
            ["observed"] = row.First,
            ["expected"] = row.Second,
        });
        var json = JsonOutput.Fields(observed);
        json["against"] = new JsonObject
        {
            ["shots"] = fit.Shots,
            ["totalVariation"] = fit.TotalVariation,
            ["hellingerFidelity"] = fit.HellingerFidelity,
            ["pValue"] = pValue,
            ["fits"] = Fits,
            ["reversedBitsFitBetter"] = reversed is not null,
            ["histogram"] = new JsonArray([.. rows]),
        };
        return json.ToJsonString() + "\n";
    }

    public string Text()
    {
        List<PairedEvent> rows = [.. fit.Rows.Take(MaxRows)];
        if (fit.Rows.Skip(MaxRows).ToList() is [_, ..] rest)
            rows.Add(
                new($"({rest.Count} more)", "", rest.Sum(row => row.First), rest.Sum(row => row.Second))
            );
        var tallest = rows.Max(row => Math.Max(row.First, row.Second));
        string Bar(double probability) =>
            $"{probability:F4} {new string('#', (int)Math.Round(probability / tallest * BarWidth)), -BarWidth}";

        StringBuilder text = new($"{"observed".PadRight(Bar(0).Length)}  expected\n");
        foreach (var row in rows)
            text.Append($"{Bar(row.First)}  {Bar(row.Second)}  {row.Label}\n");
        text.Append(
            $"total variation distance {fit.TotalVariation:G4}, Hellinger fidelity {fit.HellingerFidelity:G4}\n"
        );
        text.Append($"goodness of fit: {Judgement()}\n");
        if (reversed is not null)
        {
            text.Append(
                $"reversing the bit order would fit far better (distance {reversed.TotalVariation:G4}): "
            );
            text.Append($"try {(isReversedAlready ? "without " : "")}--reverse-bits\n");
        }

        return text.ToString();
    }

    private string Judgement() =>
        pValue switch
        {
            null => "not tested, since probabilities do not say how many shots there were (give --shots)",
            0 => "p = 0, since some shots have results that the program never gives",
            _ =>
                $"p = {pValue:G3}, so these {fit.Shots} shots {(Fits == true ? "are consistent with" : "differ from")} the program",
        };
}
