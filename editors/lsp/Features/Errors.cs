using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Diagnostic = Qplc.Language.Diagnostics.Diagnostic;
using ProtocolDiagnostic = OmniSharp.Extensions.LanguageServer.Protocol.Models.Diagnostic;

namespace Qplc.Lsp.Features;

/// <summary>The errors of one document, and their form in the protocol.</summary>
internal sealed class Errors
{
    private readonly Workspace workspace;

    public Errors(Request request)
    {
        workspace = request.Workspace;
        Source = workspace.SourceOf(request.Document);
        All = Frontend.Diagnose(Source);
    }

    public SourceText Source { get; }

    public ImmutableArray<Diagnostic> All { get; }

    public ProtocolDiagnostic Convert(Diagnostic error)
    {
        if (error.Span.Source != Source)
            error = MoveToTopOfDocument(error);

        var message = error.Message;
        if (error.Help is not null)
            message += $"\nhelp: {error.Help}";

        return new()
        {
            Range = error.Span.ToRange(),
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
            Span = new SourceSpan(Source, 0, 0),
            Message = $"in {fileName}: {error.Message}",
            Notes = [realPlace, .. error.Notes],
        };
    }

    private IEnumerable<DiagnosticRelatedInformation> ConvertNotes(ImmutableArray<Note> notes)
    {
        foreach (var note in notes)
        {
            if (workspace.LocationOf(note.Span) is { } location)
                yield return new() { Location = location, Message = note.Message };
        }
    }
}
