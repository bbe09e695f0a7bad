using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

internal enum Severity
{
    Warning,
    Error,

    /// <summary>An error that is no fault of the input: a stated limit was reached.</summary>
    Limit,
}

/// <summary>A second place that explains a diagnostic, such as the move before a use.</summary>
internal sealed record Note(SourceSpan Span, string Message);

/// <summary>
/// A message about a place in a file. The thousands of <paramref name="Code"/> name the stage:
/// 0 the language, 1 the compiler, 2 the runtime, 3 OpenQASM and verification, 4 layouts and counts.
/// </summary>
internal sealed record Diagnostic(Severity Severity, int Code, SourceSpan Span, string Message)
{
    public ImmutableArray<Note> Notes { get; init; } = [];

    /// <summary>What to try next.</summary>
    public string? Help { get; init; }

    /// <summary>The code as it is shown.</summary>
    public string Id => $"QPL{Code:D4}";
}
