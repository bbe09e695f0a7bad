using System.Xml.Linq;
using static Qplc.Compiler.Drawing.SvgElements;

namespace Qplc.Compiler.Drawing;

/// <summary>
/// Draws diagrams below each other in one self-contained SVG. Each has a title, a line of captions
/// and its rows. A branch or a loop is a shaded frame around its operations.
/// </summary>
internal sealed class SvgDrawing
{
    private const int RowHeight = 36;
    private const int LetterWidth = 8;
    private const int Gap = 12;
    private const int CaptionIndent = 4;
    private const int BoxHeight = 24;
    private const int ControlRadius = 4;
    private const int TargetRadius = 9;
    private const int CrossRadius = 6;
    private const string FrameFill = "#3366cc18";
    private const string FrameStroke = "#3366cc";

    /// <summary>The wires and the frames.</summary>
    private readonly List<XElement> background = [];

    /// <summary>The glyphs and all text.</summary>
    private readonly List<XElement> foreground = [];

    /// <summary>The left edge of each frame that is not closed yet.</summary>
    private readonly Stack<int> openFrames = [];

    /// <summary>The height of the finished diagrams, which is also the top of the current one.</summary>
    private int height;

    private int width;

    private int CaptionY => height + RowHeight;

    public static string Of(IEnumerable<Diagram> diagrams)
    {
        var drawing = new SvgDrawing();
        foreach (var diagram in diagrams)
            drawing.DrawDiagram(diagram);

        var elements = drawing.background.Concat(drawing.foreground);
        return Document(drawing.width, drawing.height, elements);
    }

    private int RowY(int row) => CaptionY + (row + 1) * RowHeight;

    private void DrawDiagram(Diagram diagram)
    {
        var wiresStart = 2 * Gap + LetterWidth * diagram.LongestRowName;
        var frameBottom = RowY(diagram.RowNames.Length) - Gap;
        foreground.Add(LeftAlignedText(Gap, height + Gap, diagram.Title));

        var x = wiresStart + Gap;
        foreach (var column in diagram.Columns)
        {
            var columnWidth = PaddedWidth(CountLetters(column));
            foreach (var glyph in column.Glyphs)
                DrawGlyph(glyph, x + columnWidth / 2);
            if (column.Caption is { } caption)
                DrawCaption(caption, x, frameBottom);
            x += columnWidth + Gap;
        }

        foreach (var (row, name) in diagram.RowNames.Index())
        {
            var y = RowY(row);
            foreground.Add(LeftAlignedText(Gap, y, name));
            background.Add(Line(wiresStart, y, x, y));
        }

        height = frameBottom + Gap;
        width = Math.Max(width, x + Gap);
    }

    private static int PaddedWidth(int letters) => LetterWidth * letters + Gap;

    /// <summary>The length of a column's longest text. A symbol counts as one letter.</summary>
    private static int CountLetters(Column column)
    {
        if (column.Caption is { } caption)
            return caption.Text.Length;

        var marks = column.Glyphs.SelectMany(glyph => glyph.Marks);
        return marks.Max(mark => mark.Kind == MarkKind.Box ? mark.Label.Length : 1);
    }

    private void DrawCaption(Caption caption, int x, int frameBottom)
    {
        foreground.Add(LeftAlignedText(x + CaptionIndent, CaptionY, caption.Text));

        var frameTop = CaptionY - Gap;
        switch (caption.Kind)
        {
            case CaptionKind.Open:
                openFrames.Push(x);
                break;
            case CaptionKind.Else:
                background.Add(Line(x, frameTop, x, frameBottom));
                break;
            case CaptionKind.Close:
                var left = openFrames.Pop();
                var frameHeight = frameBottom - frameTop;
                background.Add(Rectangle(left, frameTop, x - left, frameHeight, FrameFill, FrameStroke));
                break;
            case CaptionKind.Assignment:
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void DrawGlyph(Glyph glyph, int x)
    {
        foreground.Add(Line(x, RowY(glyph.TopRow), x, RowY(glyph.BottomRow)));
        foreach (var mark in glyph.Marks)
            foreground.AddRange(MarkElements(mark, x, RowY(mark.Row)));
    }

    private static XElement[] MarkElements(Mark mark, int x, int y) =>
        mark.Kind switch
        {
            MarkKind.Box => LabelledBox(x, y, mark.Label),
            MarkKind.Control => [Circle(x, y, ControlRadius, "black")],
            MarkKind.Target => CircledPlus(x, y),
            MarkKind.Cross => Cross(x, y),
            _ => throw new UnreachableException(),
        };

    private static XElement[] LabelledBox(int x, int y, string label)
    {
        var boxWidth = PaddedWidth(label.Length);
        var box = Rectangle(x - boxWidth / 2, y - BoxHeight / 2, boxWidth, BoxHeight, "white", "black");
        return [box, CentredText(x, y, label)];
    }

    private static XElement[] CircledPlus(int x, int y) =>
        [
            Circle(x, y, TargetRadius, "white"),
            Line(x - TargetRadius, y, x + TargetRadius, y),
            Line(x, y - TargetRadius, x, y + TargetRadius),
        ];

    private static XElement[] Cross(int x, int y) =>
        [
            Line(x - CrossRadius, y - CrossRadius, x + CrossRadius, y + CrossRadius),
            Line(x - CrossRadius, y + CrossRadius, x + CrossRadius, y - CrossRadius),
        ];
}
