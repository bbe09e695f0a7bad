using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

internal static class DiagnosticText
{
    private const int Context = 100;

    /// <summary><c>FILE:LINE:COLUMN: error QPL0123: message</c>, then the source with carets, the notes and the help.</summary>
    public static string Render(Diagnostic diagnostic) =>
        At(diagnostic.Span, $"{(diagnostic.Severity == Severity.Warning ? "warning" : "error")} QPL{diagnostic.Code:D4}: {diagnostic.Message}")
        + string.Concat(diagnostic.Notes.Select(note => At(note.Span, $"note: {note.Message}")))
        + (diagnostic.Help is null ? "" : $"help: {diagnostic.Help}\n");

    private static string At(SourceSpan span, string message)
    {
        if (span.Source is null)
            return $"qplc: {message}\n";

        var line = span.Source.Line(span.Line).Replace('\t', ' ');
        var column = Math.Min(span.Column - 1, line.Length);
        var from = Math.Max(0, column - Context);
        var shown = line[from..Math.Min(line.Length, column + Context)];
        var carets = new string('^', Math.Max(1, Math.Min(span.Length, from + shown.Length - column)));
        return $"{span.Source.Name}:{span.Line}:{span.Column}: {message}\n  {shown}\n  {new string(' ', column - from)}{carets}\n";
    }
}
