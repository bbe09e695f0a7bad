using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>Stops a stage that cannot continue, and carries the diagnostics that say why.</summary>
internal sealed class DiagnosticException(params ImmutableArray<Diagnostic> all) : Exception(all[0].Message)
{
    public ImmutableArray<Diagnostic> All { get; } = all;

    /// <summary>The first of <see cref="All"/>.</summary>
    public Diagnostic Diagnostic => All[0];

    /// <summary>Whether only limits were reached, so that the input itself may be valid.</summary>
    public bool IsLimit => All.All(diagnostic => diagnostic.Severity == Severity.Limit);

    public static DiagnosticException Error(
        int code,
        SourceSpan span,
        string message,
        params ImmutableArray<Note> notes
    ) => new(new Diagnostic(Severity.Error, code, span, message) { Notes = notes });

    public static DiagnosticException Limit(int code, SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Limit, code, span, message) { Help = help });
}
