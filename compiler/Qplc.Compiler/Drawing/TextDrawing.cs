using System.Text;

namespace Qplc.Compiler.Drawing;

/// <summary>Draws for a terminal: a line of captions, then the rows with a gap after each, folded to a width.</summary>
internal static class TextDrawing
{
    public static string Of(IEnumerable<Diagram> diagrams, int width) =>
        string.Join('\n', diagrams.SelectMany(diagram => Pages(diagram, width)));

    private static IEnumerable<string> Pages(Diagram diagram, int width)
    {
        var margin = diagram.Rows.Select(row => row.Length + 1).Append(0).Max();
        StringBuilder[] NewPage() =>
            [
                .. Enumerable
                    .Range(0, Math.Max(1, 2 * diagram.Rows.Length))
                    .Select(line => new StringBuilder(
                        (line % 2 == 1 ? diagram.Rows[line / 2] : "").PadRight(margin)
                    )),
            ];
        string Text(StringBuilder[] page) =>
            string.Concat(page.Select(line => line.ToString().TrimEnd() + "\n"));

        if (diagram.Title.Length > 0)
            yield return diagram.Title;
        var lines = NewPage();
        foreach (var cells in diagram.Columns.Select(column => Cells(column, lines.Length)))
        {
            if (lines[0].Length > margin && lines[0].Length + cells[0].Length > width)
            {
                yield return Text(lines);
                lines = NewPage();
            }

            foreach (var (line, cell) in lines.Zip(cells))
                line.Append(cell);
        }

        yield return Text(lines);
    }

    /// <summary>A column's part of each line, all of one length. Row r is line 2r + 1.</summary>
    private static string[] Cells(Column column, int lines)
    {
        var symbols = new string?[lines];
        if (column.Caption is var (kind, text))
        {
            symbols[0] = kind switch
            {
                CaptionKind.Opens => $"{text} {{",
                CaptionKind.Divides => $"}} {text} {{",
                CaptionKind.Closes => "}",
                _ => $"{text};",
            };
            for (var line = 1; line < lines && kind != CaptionKind.Note; line++)
                symbols[line] = line % 2 == 1 ? "╫" : "║";
        }

        foreach (var marks in column.Operations)
        {
            for (
                var line = 2 * marks.Min(mark => mark.Row) + 1;
                line < 2 * marks.Max(mark => mark.Row) + 1;
                line++
            )
                symbols[line] = line % 2 == 1 ? "┼" : "│";
            foreach (var mark in marks)
                symbols[2 * mark.Row + 1] = mark.Kind switch
                {
                    MarkKind.Control => "●",
                    MarkKind.Target => "⊕",
                    MarkKind.Cross => "×",
                    _ => $"[{mark.Label}]",
                };
        }

        var size = symbols.Max(symbol => symbol?.Length ?? 0);
        return
        [
            .. symbols.Select(
                (symbol, line) =>
                {
                    var (fill, length) = (line % 2 == 1 ? '─' : ' ', symbol?.Length ?? 0);
                    var before = column.Caption is null
                        ? (size - 1) / 2 - Math.Max(0, length - 1) / 2
                        : size - length;
                    return (new string(fill, before + 1) + symbol).PadRight(size + 1, fill);
                }
            ),
        ];
    }
}
