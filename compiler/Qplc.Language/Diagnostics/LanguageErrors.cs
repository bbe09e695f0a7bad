using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>
/// The catalogue of this project's diagnostics: one method for each, with its code, its wording and
/// its help. The other files of this class follow the order of the codes in docs/errors.md.
/// </summary>
internal static partial class LanguageErrors
{
    /// <summary>A note that points into no file, as for a built-in name, is left out.</summary>
    private static Diagnostic Error(
        int code,
        SourceSpan span,
        string message,
        Hint? help = null,
        Note? note = null
    )
    {
        var error = new Diagnostic(Severity.Error, code, span, message).With(help);
        if (note?.Span.Source is null)
            return error;
        return error with { Notes = [note] };
    }

    private static Diagnostic Limit(int code, SourceSpan span, string message, string? help = null) =>
        new(Severity.Limit, code, span, message) { Help = help };

    private static Hint DidYouMean(Token name, string suggestion) =>
        new($"did you mean '{suggestion}'?", new Replacement(name.Span, suggestion));

    private static Note DeclaredHere(SourceSpan span) => new(span, "it is declared here");

    private static Note BoundHere(SourceSpan span) => new(span, "it was bound here");

    private static Note MovedHere(SourceSpan span) => new(span, "it was moved here");
}
