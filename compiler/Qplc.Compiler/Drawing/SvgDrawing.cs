using System.Xml.Linq;

namespace Qplc.Compiler.Drawing;

/// <summary>Draws as one self-contained SVG. A branch or a loop is a shaded frame around its operations.</summary>
internal sealed class SvgDrawing
{
    private const int RowHeight = 36;
    private const int LetterWidth = 8;
    private const int Gap = 12;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> behind = [];
    private readonly List<XElement> inFront = [];
    private int top;
    private int right;

    public static string Of(IEnumerable<Diagram> diagrams)
    {
        SvgDrawing drawing = new();
        foreach (var diagram in diagrams)
            drawing.Draw(diagram);
        var picture = Element(
            "svg",
            ("width", drawing.right),
            ("height", drawing.top),
            ("font-family", "monospace"),
            ("font-size", 13)
        );
        picture.Add(
            Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")),
            drawing.behind,
            drawing.inFront
        );
        return picture.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Line(int x1, int y1, int x2, int y2) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "black"));

    private static XElement Box(int x, int y, int width, int height, string fill, string stroke) =>
        Element(
            "rect",
            ("x", x),
            ("y", y),
            ("width", width),
            ("height", height),
            ("rx", 4),
            ("fill", fill),
            ("stroke", stroke)
        );

    private static XElement Circle(int x, int y, int radius, string fill) =>
        Element("circle", ("cx", x), ("cy", y), ("r", radius), ("fill", fill), ("stroke", "black"));

    private void Label(int x, int y, string text, string anchor)
    {
        inFront.Add(Element("text", ("x", x), ("y", y + 4), ("text-anchor", anchor)));
        inFront[^1].Value = text;
    }

    private int RowY(int row) => top + (row + 2) * RowHeight;

    private void Draw(Diagram diagram)
    {
        var start = Gap * 2 + LetterWidth * diagram.Rows.Select(row => row.Length).Append(0).Max();
        var (x, bottom) = (start + Gap, RowY(diagram.Rows.Length) - Gap);
        Label(Gap, top + Gap, diagram.Title, "start");
        Stack<int> frames = [];
        foreach (var column in diagram.Columns)
        {
            var letters = column
                .Operations.SelectMany(marks => marks)
                .Select(mark => mark.Kind == MarkKind.Box ? mark.Label.Length : 1);
            var width = LetterWidth * letters.Append(column.Caption?.Text.Length ?? 0).Max() + Gap;
            column.Operations.ForEach(marks => DrawOperation(marks, x + width / 2));
            if (column.Caption is var (kind, text))
            {
                Label(x + 4, RowY(-1), text, "start");
                if (kind == CaptionKind.Opens)
                    frames.Push(x);
                else if (kind == CaptionKind.Divides)
                    behind.Add(Line(x, RowY(-1) - Gap, x, bottom));
                else if (kind == CaptionKind.Closes && frames.Pop() is var from)
                    behind.Add(
                        Box(from, RowY(-1) - Gap, x - from, bottom - RowY(-1) + Gap, "#3366cc18", "#3366cc")
                    );
            }

            x += width + Gap;
        }

        foreach (var (row, name) in diagram.Rows.Index())
        {
            Label(Gap, RowY(row), name, "start");
            behind.Add(Line(start, RowY(row), x, RowY(row)));
        }

        (top, right) = (bottom + Gap, Math.Max(right, x + Gap));
    }

    private void DrawOperation(ImmutableArray<Mark> marks, int x)
    {
        inFront.Add(Line(x, RowY(marks.Min(mark => mark.Row)), x, RowY(marks.Max(mark => mark.Row))));
        foreach (var (row, kind, label) in marks)
        {
            var (y, half) = (RowY(row), (LetterWidth * label.Length + Gap) / 2);
            inFront.AddRange(
                kind switch
                {
                    MarkKind.Control => [Circle(x, y, 4, "black")],
                    MarkKind.Target =>
                    [
                        Circle(x, y, 9, "white"),
                        Line(x - 9, y, x + 9, y),
                        Line(x, y - 9, x, y + 9),
                    ],
                    MarkKind.Cross => [Line(x - 6, y - 6, x + 6, y + 6), Line(x - 6, y + 6, x + 6, y - 6)],
                    _ => [Box(x - half, y - 12, 2 * half, 24, "white", "black")],
                }
            );
            if (kind == MarkKind.Box)
                Label(x, y, label, "middle");
        }
    }
}
