using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Cli.Authoring;

/// <summary>Scripts rely on these fields: see docs/commands.md.</summary>
internal static class DiagnosticJson
{
    // Messages are full of quotes, which the default would escape for the sake of HTML.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(IEnumerable<Diagnostic> diagnostics) =>
        new JsonObject { ["diagnostics"] = new JsonArray([.. diagnostics.Select(Of)]) }.ToJsonString(Readable)
        + "\n";

    private static JsonObject Of(Diagnostic diagnostic)
    {
        var json = At(diagnostic.Span, diagnostic.Message);
        json.Insert(0, "code", diagnostic.Id);
        json.Insert(1, "severity", diagnostic.Severity.ToString().ToLowerInvariant());
        json["notes"] = new JsonArray([.. diagnostic.Notes.Select(note => At(note.Span, note.Message))]);
        json["help"] = diagnostic.Help;
        return json;
    }

    private static JsonObject At(SourceSpan span, string message)
    {
        var end = span with { Start = span.End };
        return new()
        {
            ["message"] = message,
            ["file"] = span.Source?.Name,
            ["line"] = span.Line,
            ["column"] = span.Column,
            ["endLine"] = end.Line,
            ["endColumn"] = end.Column,
        };
    }
}
