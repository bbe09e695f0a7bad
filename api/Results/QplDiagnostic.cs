using System.Diagnostics;
using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>A message about a place in a file.</summary>
public sealed class QplDiagnostic
{
    private readonly Diagnostic diagnostic;

    private QplDiagnostic(Diagnostic diagnostic) => this.diagnostic = diagnostic;

    /// <summary>The code that <c>qplc explain</c> takes, such as <c>QPL0204</c>.</summary>
    public string Code => diagnostic.Id;

    /// <summary>How grave it is.</summary>
    public QplSeverity Severity =>
        diagnostic.Severity switch
        {
            Language.Diagnostics.Severity.Warning => QplSeverity.Warning,
            Language.Diagnostics.Severity.Error => QplSeverity.Error,
            Language.Diagnostics.Severity.Limit => QplSeverity.Limit,
            _ => throw new UnreachableException(),
        };

    /// <summary>What is wrong, in one line.</summary>
    public string Message => diagnostic.Message;

    /// <summary>What to try next, if anything.</summary>
    public string? Help => diagnostic.Help;

    /// <summary>The file, or null when it is about no place.</summary>
    public string? File => Span.File;

    /// <summary>The line, counted from 1.</summary>
    public int Line => Span.Line;

    /// <summary>The column, counted from 1.</summary>
    public int Column => Span.Column;

    /// <summary>The whole stretch that it is about.</summary>
    public QplSpan Span => new(diagnostic.Span);

    /// <summary>Other places that explain it.</summary>
    public IReadOnlyList<QplNote> Notes => [.. diagnostic.Notes.Select(note => new QplNote(note))];

    /// <summary>The text that the command line prints, with the source and the notes.</summary>
    public override string ToString() => Render(hasColour: false);

    /// <summary>The same text as <see cref="ToString"/>, for a terminal.</summary>
    /// <param name="hasColour">Whether to colour it with ANSI escapes.</param>
    public string Render(bool hasColour) => DiagnosticPrinter.Render(diagnostic, hasColour);

    internal static IReadOnlyList<QplDiagnostic> Of(IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Select(diagnostic => new QplDiagnostic(diagnostic))];
}
