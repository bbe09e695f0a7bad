using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Text;
using Range = OmniSharp.Extensions.LanguageServer.Protocol.Models.Range;

namespace Qplc.Lsp;

/// <summary>An open text, with the translation between qplc's places and the protocol's. Both count in UTF-16.</summary>
internal sealed class Document(DocumentUri uri, string text)
{
    public DocumentUri Uri { get; } = uri;

    public SourceText Source { get; } =
        new(uri.Scheme == "file" ? uri.GetFileSystemPath() : "untitled", text);

    public static Range RangeOf(SourceSpan span)
    {
        var end = span with { Start = span.End };
        return new(span.Line - 1, span.Column - 1, end.Line - 1, end.Column - 1);
    }

    public int OffsetOf(Position position)
    {
        var line = Math.Clamp(position.Line + 1, 1, Source.LineCount);
        return Source.StartOf(line) + Math.Clamp(position.Character, 0, Source.Line(line).Length);
    }

    /// <summary>Null for what is built in, and so has no file.</summary>
    public Location? Locate(SourceSpan span)
    {
        if (span.Source == Source)
            return new() { Uri = Uri, Range = RangeOf(span) };
        return File.Exists(span.Source?.Name)
            ? new()
            {
                Uri = DocumentUri.FromFileSystemPath(Path.GetFullPath(span.Source.Name)),
                Range = RangeOf(span),
            }
            : null;
    }

    /// <summary>An error in an imported file is shown at the top of this one, and leads to its own place.</summary>
    public Diagnostic Translate(Language.Diagnostics.Diagnostic error)
    {
        var isHere = error.Span.Source == Source;
        var notes = isHere ? error.Notes : error.Notes.Insert(0, new(error.Span, "the error is here"));
        var origin = isHere ? "" : $"in {Path.GetFileName(error.Span.Source?.Name)}: ";
        return new()
        {
            Range = RangeOf(isHere ? error.Span : new(Source, 0, 0)),
            Severity = DiagnosticSeverity.Error,
            Code = error.Id,
            Source = "qplc",
            Message = origin + error.Message + (error.Help is null ? "" : $"\nhelp: {error.Help}"),
            RelatedInformation = new(
                from note in notes
                let location = Locate(note.Span)
                where location is not null
                select new DiagnosticRelatedInformation { Location = location, Message = note.Message }
            ),
        };
    }
}
