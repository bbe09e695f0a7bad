using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Draws a scene as an SVG. One that is too wide is folded into pages, one under another.</summary>
internal sealed class Picture
{
    private const int Margin = 12;
    private const int ColumnGap = 8;
    private const int PageGap = 26;
    private const int MaxLabelLetters = 28;

    /// <summary>The line before a page's first column, on which a bundle shows its size.</summary>
    private const int Lead = 26;

    private readonly Scene scene;
    private readonly Canvas canvas = new();
    private readonly double[] widths;

    public Picture(Scene scene)
    {
        this.scene = scene;
        widths = [.. scene.Columns.Select(WidthOf)];
        foreach (var frame in scene.Frames)
        {
            // A frame runs from the middle of its first column to the middle of its last.
            var columns = widths[frame.FirstColumn..(frame.LastColumn + 1)];
            var inside = columns.Sum() - (columns[0] + columns[^1]) / 2;
            var missing = Font.Small.WidthOf(frame.Label) + Margin - inside;
            widths[frame.LastColumn - 1] += Math.Max(missing, 0);
        }
    }

    /// <param name="columns">The most width, in columns of text. A page has at least one column of the scene.</param>
    public string ToSvg(int columns)
    {
        var left = MarginFor(track => track.StartLabel) + Lead;
        var rightMargin = MarginFor(track => track.EndLabel) + Margin;
        var room = (double)columns * Canvas.PixelsPerColumn - left - rightMargin;

        List<Page> pages = [];
        double top = Margin;
        var next = 0;
        do
        {
            var count = FoldBetweenFrames(next, CountThatFit(next, room));
            pages.Add(new(scene, next, widths[next..(next + count)], left, top));
            top = pages[^1].Bottom + PageGap;
            next += count;
        } while (next < widths.Length);

        var width = pages.Max(page => page.Right) + rightMargin;
        foreach (var page in pages)
        {
            Paint(page, isFirst: page == pages[0], isLast: page == pages[^1]);
            if (page != pages[^1])
                canvas
                    .Line(0, page.Bottom + PageGap / 2, width, page.Bottom + PageGap / 2, Palette.Faint)
                    .With("stroke-dasharray", "1 4");
        }

        return canvas.ToDocument(width, pages[^1].Bottom + Margin, "A quantum circuit");
    }

    private static double WidthOf(List<Figure> column) =>
        column.Select(figure => figure.Width).DefaultIfEmpty(ColumnGap).Max() + ColumnGap;

    private static string Shorten(string label) => Font.Shorten(label, MaxLabelLetters);

    private double MarginFor(Func<Track, string> label)
    {
        var labels = scene.Tracks.Select(label).Select(Shorten);
        return labels.Select(Font.Normal.WidthOf).DefaultIfEmpty().Max() + 1.5 * Margin;
    }

    private int CountThatFit(int first, double room)
    {
        var count = 0;
        for (; first + count < widths.Length; count++)
        {
            room -= widths[first + count];
            if (room < 0 && count > 0)
                break;
        }

        return count;
    }

    /// <summary>Gives up as much as half of a page's columns, if the fold then cuts fewer frames.</summary>
    private int FoldBetweenFrames(int first, int count)
    {
        if (first + count == widths.Length)
            return count;

        var end = first + count;
        var near = scene.Frames.FindAll(frame => frame.FirstColumn < end && frame.LastColumn > first);
        var counts = Enumerable.Range(0, (count + 1) / 2).Select(fewer => count - fewer);
        return counts.MinBy(each => FramesCutAt(first + each));

        int FramesCutAt(int column) =>
            near.Count(frame => frame.FirstColumn < column && column <= frame.LastColumn);
    }

    private void Paint(Page page, bool isFirst, bool isLast)
    {
        foreach (var frame in Enumerable.Reverse(page.Frames))
            PaintFrame(frame, page);

        foreach (var (row, track) in scene.Tracks.Index())
        {
            var y = page.Y(row);
            PaintLine(track, y, page);

            // What a qubit started as is said only at the start.
            var label = isFirst ? track.StartLabel : track.StartLabel.Split(' ')[0];
            if (label != "")
                canvas.Text(page.Left - Lead - Margin / 2, y, Shorten(label), Anchor.End);
            if (isLast && track.EndLabel != "")
                canvas.Text(page.Right + 1.5 * Margin, y, Shorten(track.EndLabel), Anchor.Start);
        }

        FigurePainter painter = new(canvas, page);
        foreach (var column in page.Columns)
        {
            foreach (var figure in scene.Columns[column])
                painter.Paint(figure, page.X(column));
        }
    }

    private void PaintFrame(Frame frame, Page page)
    {
        var colour = frame.Kind == FrameKind.While ? Palette.Orange : Palette.Blue;
        Area area = new(
            page.X(frame.FirstColumn),
            page.TopOf(frame),
            page.X(frame.LastColumn),
            page.BottomOf(frame)
        );
        var kind = frame.Kind.ToString().ToLowerInvariant();
        canvas.Box(area, colour, outline: colour).With("fill-opacity", 0.08).With("class", kind);

        var label = frame.Label;
        if (frame.FirstColumn < page.Columns[0])
            label = $"… {label}";
        label = Font.Small.Fit(label, area.Right - area.Left - Margin / 2);
        canvas.Text(area.Left + Margin / 2, area.Top + Page.LabelHeight / 2, label, Anchor.Start, Font.Small);
    }

    /// <summary>Paints a row's line in stretches that are all single or all double.</summary>
    private void PaintLine(Track track, double y, Page page)
    {
        var start = page.Left - Lead;
        if (track.QubitCount > 1)
            PaintSize(track.QubitCount, start + Lead / 2, y);

        var isClassical = track.IsClassicalAfter(page.Columns.FirstOrDefault() - 1);
        foreach (var column in page.Columns.Where(column => track.IsClassicalAfter(column) != isClassical))
        {
            PaintStretch(start, page.X(column), y, isClassical);
            start = page.X(column);
            isClassical = !isClassical;
        }

        PaintStretch(start, page.Right + Margin, y, isClassical);
    }

    private void PaintStretch(double left, double right, double y, bool isClassical)
    {
        const double Spread = FigurePainter.WireSpread;
        if (!isClassical)
        {
            canvas.Line(left, y, right, y);
            return;
        }

        canvas.Line(left, y - Spread, right, y - Spread).With("class", "classical");
        canvas.Line(left, y + Spread, right, y + Spread);
    }

    private void PaintSize(int qubits, double x, double y)
    {
        canvas.Line(x - 3, y + 6, x + 3, y - 6);
        canvas.Text(x, y - 12, $"{qubits}", Anchor.Middle, Font.Small);
    }
}
