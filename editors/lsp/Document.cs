using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Text;
using Range = OmniSharp.Extensions.LanguageServer.Protocol.Models.Range;

namespace Qplc.Lsp;

/// <summary>
/// One version of a text that is open in the editor. It converts between qplc's spans and the
/// protocol's positions. Both count UTF-16 code units, but the protocol's lines and columns start at 0.
/// </summary>
internal sealed class Document(DocumentUri uri, string text)
{
    public DocumentUri Uri { get; } = uri;

    public SourceText Source { get; } = new(NameOf(uri), text);

    public Range WholeRange => RangeOf(new(Source, 0, Source.Text.Length));

    public static Range RangeOf(SourceSpan span)
    {
        var end = span with { Start = span.End };
        return new(StartOf(span), StartOf(end));
    }

    /// <summary>A position outside the text is moved to the nearest one inside it.</summary>
    public int OffsetOf(Position position)
    {
        var line = Math.Clamp(position.Line + 1, 1, Source.LineCount);
        var column = Math.Clamp(position.Character, 0, Source.Line(line).Length);
        return Source.StartOf(line) + column;
    }

    /// <summary>A span in this text or in one that it imports. Null for what is built in.</summary>
    public Location? LocationOf(SourceSpan span)
    {
        if (span.Source == Source)
            return new() { Uri = Uri, Range = RangeOf(span) };
        if (!File.Exists(span.Source?.Name))
            return null;

        var importedUri = DocumentUri.FromFileSystemPath(Path.GetFullPath(span.Source.Name));
        return new() { Uri = importedUri, Range = RangeOf(span) };
    }

    private static Position StartOf(SourceSpan span) => new(span.Line - 1, span.Column - 1);

    /// <summary>Imports are relative to this name.</summary>
    private static string NameOf(DocumentUri uri)
    {
        if (uri.Scheme != "file")
            return "untitled";
        return uri.GetFileSystemPath();
    }
}
