using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;

namespace Qplc.Lsp.Features;

/// <summary>Formats a document as <c>qplc fmt</c> does.</summary>
internal static class Formatting
{
    public static TextEditContainer? Of(Request request)
    {
        var source = request.Workspace.SourceOf(request.Document);
        try
        {
            var formatted = Formatter.Format(source);
            if (formatted == source.Original)
                return new();

            SourceSpan whole = new(source, 0, source.Text.Length);
            return new(whole.ReplaceWith(formatted));
        }
        catch (DiagnosticException)
        {
            // The editor already shows the syntax errors.
            return null;
        }
    }
}
