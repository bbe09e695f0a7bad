using System.Text;
using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>
/// Prints a diagnostic for a terminal.
/// <code>
/// coin.qpl:2:12: error QPL0204: 'b' is used after it was moved
///    2 | c = b; d = b
///      |            ^
/// coin.qpl:2:5: note: it was moved here
///    2 | c = b; d = b
///      |     -
/// help: to keep it, write 'copy b' there
/// </code>
/// </summary>
internal sealed class DiagnosticPrinter(bool hasColour)
{
    /// <summary>A long line is cut to this many characters on each side of the place.</summary>
    private const int ContextWidth = 100;

    // ANSI styles.
    private const string Bold = "1";
    private const string Red = "1;31";
    private const string Green = "1;32";
    private const string Yellow = "1;33";
    private const string Blue = "1;34";
    private const string Cyan = "1;36";

    private readonly StringBuilder text = new();

    public static string Render(Diagnostic diagnostic) => Render(diagnostic, hasColour: false);

    public static string Render(Diagnostic diagnostic, bool hasColour)
    {
        DiagnosticPrinter printer = new(hasColour);
        printer.WriteDiagnostic(diagnostic);
        return printer.text.ToString();
    }

    private static Style StyleOf(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Warning)
            return new($"warning {diagnostic.Id}", Yellow, '^');
        return new($"error {diagnostic.Id}", Red, '^');
    }

    private void WriteDiagnostic(Diagnostic diagnostic)
    {
        WriteMessage(diagnostic.Span, diagnostic.Message, StyleOf(diagnostic));
        foreach (var note in diagnostic.Notes)
            WriteMessage(note.Span, note.Message, new("note", Cyan, '-'));

        if (diagnostic.Help is not null)
        {
            Write("help", Green);
            Write($": {diagnostic.Help}");
            EndLine();
        }
    }

    private void WriteMessage(SourceSpan span, string message, Style style)
    {
        if (span.Source is null)
            Write("qplc: ");
        else
            Write($"{span.Source.Name}:{span.Line}:{span.Column}: ");
        Write(style.Label, style.Colour);
        Write($": {message}", Bold);
        EndLine();

        if (span.Source is { Text.Length: > 0 })
            WriteExcerpt(span.Source.Line(span.Line), span, style);
    }

    private void WriteExcerpt(string line, SourceSpan span, Style style)
    {
        var column = Math.Min(span.Column - 1, line.Length);
        var start = Math.Max(0, column - ContextWidth);
        var end = Math.Min(line.Length, column + ContextWidth);
        var lineNumber = $"{span.Line, 4}";
        Write($"{lineNumber} | ", Blue);
        Write(line[start..end]);
        EndLine();

        var underlineLength = Math.Max(1, Math.Min(span.Length, end - column));
        Write(new string(' ', lineNumber.Length) + " | ", Blue);
        Write(new string(' ', column - start));
        Write(new string(style.Underline, underlineLength), style.Colour);
        EndLine();
    }

    private void Write(string words, string colour)
    {
        if (hasColour)
            text.Append("\e[").Append(colour).Append('m');
        Write(words);
        if (hasColour)
            text.Append("\e[0m");
    }

    /// <summary>Control characters become spaces, so that a file cannot steer the terminal.</summary>
    private void Write(string words)
    {
        foreach (var character in words)
            text.Append(char.IsControl(character) ? ' ' : character);
    }

    private void EndLine() => text.Append('\n');

    private readonly record struct Style(string Label, string Colour, char Underline);
}
