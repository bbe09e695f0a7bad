using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>The lines that <c>--messages json</c> writes. Scripts rely on them: see docs/json.md.</summary>
internal static class MessageJson
{
    public static string Of(QplDiagnostic diagnostic)
    {
        var json = DiagnosticJson.Of(diagnostic);
        json["rendered"] = diagnostic.ToString();
        return Line("diagnostic", json);
    }

    public static string Of(QplProgress progress) =>
        Line(
            "progress",
            new JsonObject { ["activity"] = progress.Activity, ["done"] = FractionOf(progress) }
        );

    public static string Remark(string message) => Line("remark", message);

    public static string Failure(string message) => Line("failure", message);

    private static double FractionOf(QplProgress progress) =>
        double.IsNaN(progress.Done) ? 0 : Math.Clamp(progress.Done, 0, 1);

    private static string Line(string kind, JsonNode content) =>
        Json.Line(new JsonObject { [kind] = content });
}
