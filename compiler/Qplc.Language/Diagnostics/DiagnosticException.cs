using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>Abandons a stage that cannot go on, with the reasons as values.</summary>
internal sealed class DiagnosticException(params ImmutableArray<Diagnostic> all) : Exception(all[0].Message)
{
    public ImmutableArray<Diagnostic> All { get; } = all;

    /// <summary>The first reason.</summary>
    public Diagnostic Diagnostic => All[0];

    /// <summary>Whether nothing is known to be wrong with the input itself.</summary>
    public bool IsLimit => All.All(each => each.Severity == Severity.Limit);

    public static DiagnosticException Error(
        int code,
        SourceSpan span,
        string message,
        params ImmutableArray<Note> notes
    ) => new(new Diagnostic(Severity.Error, code, span, message) { Notes = notes });

    public static DiagnosticException Limit(int code, SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Limit, code, span, message) { Help = help });
}
