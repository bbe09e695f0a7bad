using System.Text.Json;
using System.Text.RegularExpressions;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Parses a counts file as JSON. Users often save what Python's <c>print</c> gives, so Python's
/// literals are accepted too.
/// </summary>
internal static partial class CountsJson
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonDocument Parse(CountsFile file)
    {
        try
        {
            return JsonDocument.Parse(file.Text, Lenient);
        }
        catch (JsonException failure)
        {
            if (TryParsePython(file.Text) is { } document)
                return document;

            // Only the first attempt's position is a position in the user's text.
            var place = file.At(failure.LineNumber ?? 0, failure.BytePositionInLine ?? 0);
            throw RuntimeDiagnostics.CountsNotJson(place);
        }
    }

    private static JsonDocument? TryParsePython(string text)
    {
        var literal = CounterCall().Replace(text, "$1");
        var json = PythonToken().Replace(literal, token => TranslateToken(token.Value));
        try
        {
            return JsonDocument.Parse(json, Lenient);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string TranslateToken(string token) =>
        token switch
        {
            "(" => "[",
            ")" => "]",
            "None" => "null",
            "True" => "true",
            "False" => "false",
            "One" or "Zero" => $"\"{token}\"",
            ['\'', .. var content, '\''] => $"\"{content}\"",
            _ => token,
        };

    /// <summary><c>Counter(...)</c> around the whole text, as a <c>collections.Counter</c> prints.</summary>
    [GeneratedRegex(@"\A\s*Counter\((.*)\)\s*\z", RegexOptions.Singleline)]
    private static partial Regex CounterCall();

    /// <summary>
    /// The tokens that Python spells otherwise than JSON. Strings in double quotes are matched too,
    /// so that nothing inside them is translated.
    /// </summary>
    [GeneratedRegex(
        """
            "(?:[^"\\]|\\.)*"|'[^']*'|[()]|\b(?:None|True|False|One|Zero)\b
            """
    )]
    private static partial Regex PythonToken();
}
