using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

internal enum Severity
{
    Warning,
    Error,

    /// <summary>A stated limit was reached. The input may well be valid.</summary>
    Limit,
}

/// <summary>A second place that explains a diagnostic, such as the move before a use.</summary>
internal sealed record Note(SourceSpan Span, string Message);

/// <summary>An error or a warning about a place in a file.</summary>
/// <param name="Code">
/// The thousands name the stage: 0 the language, 1 the compiler, 2 the runtime, 3 OpenQASM and
/// verification, 4 layouts and counts. Each code has a section in docs/errors.md.
/// </param>
internal sealed record Diagnostic(Severity Severity, int Code, SourceSpan Span, string Message)
{
    public ImmutableArray<Note> Notes { get; init; } = [];

    /// <summary>What the user should try next.</summary>
    public string? Help { get; init; }

    /// <summary>The edits that the help describes. Each is one way to follow it.</summary>
    public ImmutableArray<Remedy> Remedies { get; init; } = [];

    /// <summary>The code as it is shown, such as <c>QPL0204</c>.</summary>
    public string Id => $"QPL{Code:D4}";

    public Diagnostic With(Hint? hint)
    {
        if (hint is null)
            return this;
        return this with { Help = hint.Text, Remedies = [.. hint.Remedies.OfType<Remedy>()] };
    }

    public DiagnosticException ToException() => new(this);
}
