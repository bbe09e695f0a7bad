using System.Text;
using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary><c>FILE:LINE:COLUMN: error QPL0123: message</c>, then the source with carets, the notes and the help.</summary>
internal sealed class DiagnosticText(bool hasColour)
{
    private const int Context = 100;
    private const string Red = "1;31",
        Green = "1;32",
        Yellow = "1;33",
        Blue = "1;34",
        Cyan = "1;36",
        Bold = "1";

    private readonly StringBuilder text = new();

    public static string Render(Diagnostic diagnostic) => Render(diagnostic, hasColour: false);

    public static string Render(Diagnostic diagnostic, bool hasColour)
    {
        DiagnosticText writer = new(hasColour);
        var (kind, colour) = diagnostic.Severity == Severity.Warning ? ("warning", Yellow) : ("error", Red);
        writer.Place(diagnostic.Span, $"{kind} {diagnostic.Id}", colour, diagnostic.Message, '^');
        foreach (var note in diagnostic.Notes)
            writer.Place(note.Span, "note", Cyan, note.Message, '-');
        if (diagnostic.Help is not null)
            writer.Write("help", Green).Write($": {diagnostic.Help}").EndLine();
        return writer.text.ToString();
    }

    private void Place(SourceSpan span, string kind, string colour, string message, char mark)
    {
        Write(span.Source is null ? "qplc: " : $"{span.Source.Name}:{span.Line}:{span.Column}: ");
        Write(kind, colour).Write($": {message}", Bold).EndLine();
        if (span.Source is not { Text.Length: > 0 })
            return;

        var line = span.Source.Line(span.Line);
        var column = Math.Min(span.Column - 1, line.Length);
        var from = Math.Max(0, column - Context);
        var shown = line[from..Math.Min(line.Length, column + Context)];
        var marks = new string(mark, Math.Max(1, Math.Min(span.Length, from + shown.Length - column)));
        var number = $"{span.Line, 4}";
        Write($"{number} | ", Blue).Write(shown).EndLine();
        Write($"{new string(' ', number.Length)} | ", Blue)
            .Write(new string(' ', column - from))
            .Write(marks, colour)
            .EndLine();
    }

    /// <summary>Control characters become spaces, so that a file's text cannot steer the terminal.</summary>
    private DiagnosticText Write(string words, string? colour = null)
    {
        var isPainted = hasColour && colour is not null;
        text.Append(isPainted ? $"\e[{colour}m" : "");
        foreach (var character in words)
            text.Append(char.IsControl(character) ? ' ' : character);
        text.Append(isPainted ? "\e[0m" : "");
        return this;
    }

    private void EndLine() => text.Append('\n');
}
