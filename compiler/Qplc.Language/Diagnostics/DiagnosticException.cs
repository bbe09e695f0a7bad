using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>Abandons a stage that cannot go on, with the reason as a value.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;

    public static DiagnosticException Error(int code, SourceSpan span, string message, params ImmutableArray<Note> notes) =>
        new(new Diagnostic(Severity.Error, code, span, message) { Notes = notes });

    public static DiagnosticException Limit(int code, SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Limit, code, span, message) { Help = help });
}
