using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>How grave a diagnostic is.</summary>
public enum QplSeverity
{
    /// <summary>The work went on.</summary>
    Warning,

    /// <summary>The input is wrong.</summary>
    Error,

    /// <summary>A stated limit was reached.</summary>
    Limit,
}

/// <summary>A message about a place in a file.</summary>
public sealed class QplDiagnostic
{
    private readonly Diagnostic diagnostic;

    internal QplDiagnostic(Diagnostic diagnostic) => this.diagnostic = diagnostic;

    /// <summary>The code that <c>qplc explain</c> takes, such as <c>QPL0204</c>.</summary>
    public string Code => diagnostic.Id;

    /// <summary>How grave it is.</summary>
    public QplSeverity Severity => Enum.Parse<QplSeverity>($"{diagnostic.Severity}");

    /// <summary>What is wrong, in one line.</summary>
    public string Message => diagnostic.Message;

    /// <summary>What to try next, if anything.</summary>
    public string? Help => diagnostic.Help;

    /// <summary>The file, or null when it is about no place.</summary>
    public string? File => diagnostic.Span.Source?.Name;

    /// <summary>The line, counted from 1.</summary>
    public int Line => diagnostic.Span.Line;

    /// <summary>The column, counted from 1.</summary>
    public int Column => diagnostic.Span.Column;

    /// <summary>The text that the command line prints, with the source and the notes.</summary>
    public override string ToString() => DiagnosticText.Render(diagnostic);
}
