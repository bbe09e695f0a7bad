using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Text;

namespace Qplc.Lsp.Documents;

/// <summary>
/// Converts between qplc's offsets and the protocol's positions. Both count UTF-16 code units, but the
/// protocol's lines and columns start at 0.
/// </summary>
internal static class Positions
{
    public static Range ToRange(this SourceSpan span)
    {
        var end = span with { Start = span.End };
        return new(StartOf(span), StartOf(end));
    }

    /// <summary>A position outside the text is moved to the nearest one inside it.</summary>
    public static int OffsetOf(this SourceText source, Position position)
    {
        var line = Math.Clamp(position.Line, 0, source.LineCount - 1) + 1;
        var column = Math.Clamp(position.Character, 0, source.Line(line).Length);
        return source.StartOf(line) + column;
    }

    /// <summary>A cursor at either end of a span counts as inside it.</summary>
    public static bool Touches(this SourceSpan span, int offset) =>
        span.Start <= offset && offset <= span.End;

    public static TextEdit ReplaceWith(this SourceSpan span, string text) =>
        new() { Range = span.ToRange(), NewText = text };

    private static Position StartOf(SourceSpan span) => new(span.Line - 1, span.Column - 1);
}
