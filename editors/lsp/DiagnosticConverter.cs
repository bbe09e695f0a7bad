using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Diagnostic = Qplc.Language.Diagnostics.Diagnostic;
using ProtocolDiagnostic = OmniSharp.Extensions.LanguageServer.Protocol.Models.Diagnostic;

namespace Qplc.Lsp;

/// <summary>Converts the errors of one document to the protocol's form.</summary>
internal sealed class DiagnosticConverter(Document document)
{
    public ProtocolDiagnostic Convert(Diagnostic error)
    {
        if (error.Span.Source != document.Source)
            error = MoveToTopOfDocument(error);

        var message = error.Message;
        if (error.Help is not null)
            message += $"\nhelp: {error.Help}";

        return new()
        {
            Range = Document.RangeOf(error.Span),
            Severity = DiagnosticSeverity.Error,
            Code = error.Id,
            Source = "qplc",
            Message = message,
            RelatedInformation = new(ConvertNotes(error.Notes)),
        };
    }

    /// <summary>An error in an imported file is shown in this one, with a link to its real place.</summary>
    private Diagnostic MoveToTopOfDocument(Diagnostic error)
    {
        var fileName = Path.GetFileName(error.Span.Source?.Name);
        Note realPlace = new(error.Span, "the error is here");
        return error with
        {
            Span = new SourceSpan(document.Source, 0, 0),
            Message = $"in {fileName}: {error.Message}",
            Notes = [realPlace, .. error.Notes],
        };
    }

    private IEnumerable<DiagnosticRelatedInformation> ConvertNotes(ImmutableArray<Note> notes)
    {
        foreach (var note in notes)
        {
            if (document.LocationOf(note.Span) is { } location)
                yield return new() { Location = location, Message = note.Message };
        }
    }
}
