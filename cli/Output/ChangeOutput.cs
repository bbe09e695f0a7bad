using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>What <c>compile --check</c> prints. Scripts rely on the JSON fields: see docs/commands.md.</summary>
internal static class ChangeOutput
{
    public static JsonObject AsJson(QplChange change) =>
        new()
        {
            ["change"] = Json.NameOf(change.Kind),
            ["witness"] = change.Witness,
            ["method"] = change.Method,
            ["covered"] = change.Covered,
            ["diff"] = change.Diff,
        };

    public static string AsText(QplChange change, string storedName)
    {
        var summary = change.Kind switch
        {
            QplChangeKind.None => $"{storedName} is up to date",
            QplChangeKind.Text => "only the text changed: the circuit's meaning is the same",
            QplChangeKind.Meaning => $"the circuit's meaning changed: {change.Witness}",
            _ => $"the text changed, and whether the meaning did is unknown: {change.Witness}",
        };
        var text = $"{change.Diff}{summary}\n";
        if (change.Covered is { } covered)
            text += VerdictOutput.CoverageLine(change.Method, covered);
        return text;
    }
}
