using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Fixes;
using Qplc.Lsp.Reading;
using ProtocolDiagnostic = OmniSharp.Extensions.LanguageServer.Protocol.Models.Diagnostic;

namespace Qplc.Lsp.Features;

/// <summary>Offers the remedies of the errors on some lines as edits.</summary>
internal static class QuickFixes
{
    public static CommandOrCodeActionContainer In(Request request, Range range)
    {
        Errors errors = new(request);
        ParsedFile file = new(errors.Source);
        List<CommandOrCodeAction> actions = [];
        foreach (var error in errors.All.Where(error => error.Span.Source == errors.Source))
        {
            var place = error.Span.ToRange();
            if (place.End.Line < range.Start.Line || place.Start.Line > range.End.Line)
                continue;

            RemedyEdits edits = new(file, error.Span);
            foreach (var fix in error.Remedies.Select(edits.For).OfType<Fix>())
                actions.Add(ToAction(fix, errors.Convert(error), request.Document.Uri));
        }

        return new(actions);
    }

    private static CodeAction ToAction(Fix fix, ProtocolDiagnostic error, DocumentUri uri)
    {
        Dictionary<DocumentUri, IEnumerable<TextEdit>> changes = new()
        {
            [uri] = fix.Changes.Select(change => change.Span.ReplaceWith(change.Text)),
        };
        return new()
        {
            Title = fix.Title,
            Kind = CodeActionKind.QuickFix,
            Diagnostics = new(error),
            Edit = new() { Changes = changes },
        };
    }
}
