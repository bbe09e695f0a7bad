using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Scripts rely on these fields: see docs/commands.md.</summary>
internal static class DiagnosticJson
{
    // Messages are full of quotes, which the default would escape for the sake of HTML.
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(IEnumerable<QplDiagnostic> diagnostics)
    {
        JsonObject json = new() { ["diagnostics"] = Json.Array(diagnostics, Of) };
        return json.ToJsonString(Readable) + "\n";
    }

    public static JsonObject Of(QplDiagnostic diagnostic)
    {
        var json = MessageAt(diagnostic.Span, diagnostic.Message);
        json.Insert(0, "code", diagnostic.Code);
        json.Insert(1, "severity", Json.NameOf(diagnostic.Severity));
        json["notes"] = Json.Array(diagnostic.Notes, note => MessageAt(note.Span, note.Message));
        json["help"] = diagnostic.Help;
        return json;
    }

    private static JsonObject MessageAt(QplSpan span, string message) =>
        new()
        {
            ["message"] = message,
            ["file"] = span.File,
            ["line"] = span.Line,
            ["column"] = span.Column,
            ["endLine"] = span.EndLine,
            ["endColumn"] = span.EndColumn,
        };
}
