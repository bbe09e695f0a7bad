using Qplc.Language.Standard;
using Qplc.Language.Text;

namespace Qplc.Lsp.Reading;

/// <summary>The lines of <c>//</c> comments directly above a declaration, which document it.</summary>
internal static class DocComment
{
    private const string Marker = "//";

    /// <summary>Null if there are none.</summary>
    public static string? Above(SourceSpan name)
    {
        if (name.Source is not { } source)
            return null;

        // The library is bound in excerpts, which keep their lines but not their comments.
        if (source.Name == StandardLibrary.SourceName)
            source = StandardLibrary.Source;

        Stack<string> lines = [];
        for (var number = name.Line - 1; number >= 1; number--)
        {
            var line = source.Line(number).Trim();
            if (!line.StartsWith(Marker, StringComparison.Ordinal))
                break;
            lines.Push(line[Marker.Length..].Trim());
        }

        if (lines.Count == 0)
            return null;
        return string.Join(' ', lines);
    }
}
