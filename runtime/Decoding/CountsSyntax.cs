using System.Text.Json;
using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>Reads a counts file as JSON, or as what Python prints, and places errors in it.</summary>
internal static partial class CountsSyntax
{
    private const int BadCounts = 4003;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Null when the file is one shot a line.</summary>
    public static JsonDocument? Parse(SourceText file)
    {
        try
        {
            return ShotLine().IsMatch(file.Text) || string.IsNullOrWhiteSpace(file.Text)
                ? null
                : JsonDocument.Parse(file.Text, Lenient);
        }
        catch (JsonException notJson)
        {
            try
            {
                return JsonDocument.Parse(FromPython(file.Text), Lenient);
            }
            catch (JsonException)
            {
                throw DiagnosticException.Error(
                    BadCounts,
                    PlaceOf(notJson, file),
                    "this is not valid JSON, nor one shot a line"
                );
            }
        }
    }

    /// <summary>Where a key stands, or the start of the file.</summary>
    public static SourceSpan Near(SourceText file, string key) =>
        file.Text.IndexOf($"\"{key}\"", StringComparison.Ordinal) is >= 0 and var quoted
            ? new(file, quoted, key.Length + 2)
        : file.Text.IndexOf(key, StringComparison.Ordinal) is >= 0 and var bare ? new(file, bare, key.Length)
        : new(file, 0, 0);

    public static DiagnosticException Error(
        SourceText file,
        string key,
        string message,
        string? help = null
    ) => new(new Diagnostic(Severity.Error, BadCounts, Near(file, key), message) { Help = help });

    private static SourceSpan PlaceOf(JsonException failure, SourceText file)
    {
        var start = 0;
        for (var line = 0; line < failure.LineNumber; line++)
            start = file.Text.IndexOf('\n', start) + 1;
        return new(file, (int)Math.Min(start + (failure.BytePositionInLine ?? 0), file.Text.Length), 0);
    }

    private static string FromPython(string text) =>
        PythonToken()
            .Replace(CounterCall().Replace(text, "$1"), token => token.Value switch
                {
                    "(" => "[",
                    ")" => "]",
                    "None" => "null",
                    "True" or "False" => token.Value.ToLowerInvariant(),
                    "One" or "Zero" => $"\"{token.Value}\"",
                    ['\'', .. var content, '\''] => $"\"{content}\"",
                    var quoted => quoted,
                });

    /// <summary>A first line that starts with a key, or that is a whole shot of the QDK's.</summary>
    [GeneratedRegex(@"\A\s*(?:[01(]|One|Zero|\[[ ,]*(?:One|Zero))")]
    private static partial Regex ShotLine();

    [GeneratedRegex(@"\A\s*Counter\((.*)\)\s*\z", RegexOptions.Singleline)]
    private static partial Regex CounterCall();

    [GeneratedRegex(
        """
            "(?:[^"\\]|\\.)*"|'[^']*'|[()]|\b(?:None|True|False|One|Zero)\b
            """
    )]
    private static partial Regex PythonToken();
}
