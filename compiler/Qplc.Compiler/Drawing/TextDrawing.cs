using System.Text;

namespace Qplc.Compiler.Drawing;

/// <summary>Draws diagrams for a terminal. One that is too wide is folded into several pages.</summary>
/// <remarks>
/// Line 0 of a page holds the captions. Each odd line is a qubit's wire, and the even lines between
/// the wires carry the vertical strokes.
/// </remarks>
internal static class TextDrawing
{
    private const int CaptionLine = 0;

    public static string Of(IEnumerable<Diagram> diagrams, int width) =>
        string.Join('\n', diagrams.SelectMany(diagram => DrawPages(diagram, width)));

    private static int LineOfRow(int row) => 2 * row + 1;

    private static bool IsWire(int line) => int.IsOddInteger(line);

    private static IEnumerable<string> DrawPages(Diagram diagram, int width)
    {
        if (diagram.Title.Length > 0)
            yield return diagram.Title;

        var page = StartPage(diagram);
        var isEmpty = true;
        foreach (var column in diagram.Columns)
        {
            var cells = DrawColumn(column, page.Length);
            if (!isEmpty && page[CaptionLine].Length + cells[CaptionLine].Length > width)
            {
                yield return FinishPage(page);
                page = StartPage(diagram);
            }

            foreach (var (line, cell) in page.Zip(cells))
                line.Append(cell);
            isEmpty = false;
        }

        yield return FinishPage(page);
    }

    /// <summary>The lines of a page, with the name of each row in the margin.</summary>
    private static StringBuilder[] StartPage(Diagram diagram)
    {
        if (diagram.RowNames.IsEmpty)
            return [new StringBuilder()];

        var margin = diagram.LongestRowName + 1;
        List<StringBuilder> lines = [];
        foreach (var name in diagram.RowNames)
        {
            lines.Add(new StringBuilder().Append(' ', margin));
            lines.Add(new StringBuilder(name.PadRight(margin)));
        }

        return [.. lines];
    }

    private static string FinishPage(StringBuilder[] page) =>
        string.Concat(page.Select(line => line.ToString().TrimEnd() + "\n"));

    /// <summary>A column's part of each line. They all have the same length.</summary>
    private static string[] DrawColumn(Column column, int lineCount)
    {
        var symbols = new string[lineCount];
        Array.Fill(symbols, "");
        if (column.Caption is { } caption)
            PlaceCaption(caption, symbols);
        foreach (var glyph in column.Glyphs)
            PlaceGlyph(glyph, symbols);

        var width = symbols.Max(symbol => symbol.Length);
        var cells = new string[lineCount];
        for (var line = 0; line < lineCount; line++)
        {
            var symbol = symbols[line];
            var fill = IsWire(line) ? '─' : ' ';

            // One more character of fill parts the column from the one before.
            var indented = new string(fill, 1 + Indent(column, symbol, width)) + symbol;
            cells[line] = indented.PadRight(1 + width, fill);
        }

        return cells;
    }

    /// <summary>A caption's bar stands under its last character. Glyphs are centred.</summary>
    private static int Indent(Column column, string symbol, int width)
    {
        if (column.Caption is not null)
            return width - symbol.Length;
        return Middle(width) - Middle(symbol.Length);
    }

    private static int Middle(int length) => Math.Max(0, length - 1) / 2;

    private static void PlaceCaption(Caption caption, string[] symbols)
    {
        symbols[CaptionLine] = CaptionText(caption);
        if (caption.Kind == CaptionKind.Assignment)
            return;

        for (var line = CaptionLine + 1; line < symbols.Length; line++)
            symbols[line] = IsWire(line) ? "╫" : "║";
    }

    private static void PlaceGlyph(Glyph glyph, string[] symbols)
    {
        for (var row = glyph.TopRow; row < glyph.BottomRow; row++)
        {
            symbols[LineOfRow(row)] = "┼";
            symbols[LineOfRow(row) + 1] = "│";
        }

        foreach (var mark in glyph.Marks)
            symbols[LineOfRow(mark.Row)] = MarkText(mark);
    }

    private static string CaptionText(Caption caption) =>
        caption.Kind switch
        {
            CaptionKind.Open => caption.Text + " {",
            CaptionKind.Else => "} " + caption.Text + " {",
            CaptionKind.Close => "}",
            CaptionKind.Assignment => caption.Text + ";",
            _ => throw new UnreachableException(),
        };

    private static string MarkText(Mark mark) =>
        mark.Kind switch
        {
            MarkKind.Box => $"[{mark.Label}]",
            MarkKind.Control => "●",
            MarkKind.Target => "⊕",
            MarkKind.Cross => "×",
            _ => throw new UnreachableException(),
        };
}
