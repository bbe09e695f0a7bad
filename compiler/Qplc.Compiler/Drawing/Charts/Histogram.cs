using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Charts;

/// <summary>An event, with its probability in each series.</summary>
internal sealed record HistogramRow(string Label, params ImmutableArray<double> Values);

/// <summary>Draws probabilities as bars. They lie on their sides, since results have long names.</summary>
internal sealed class Histogram(string title, ImmutableArray<string> series, IReadOnlyList<HistogramRow> rows)
{
    private const int MaxLabelLetters = 72;
    private const int Margin = 14;
    private const int LineHeight = 22;
    private const int BarHeight = 13;
    private const int RowGap = 7;
    private const int AxisLength = 380;

    /// <summary>The room for the number at the end of the longest bar.</summary>
    private const int NumberWidth = 64;

    private static readonly string[] Colours = [Palette.Blue, Palette.Orange];

    private readonly Canvas canvas = new();

    private double RowHeight => series.Length * BarHeight + RowGap;

    public string ToSvg()
    {
        var labelWidth = rows.Select(row => Font.Normal.WidthOf(ShortLabelOf(row))).DefaultIfEmpty().Max();
        var left = labelWidth + 2 * Margin;
        var largest = rows.SelectMany(row => row.Values).DefaultIfEmpty().Max();
        Axis axis = new(largest, left, left + AxisLength);

        double top = Margin + LineHeight;
        canvas.Text(Margin, Margin, title, Anchor.Start);
        if (series.Length > 1)
        {
            Legend.Draw(canvas, left, top, series.Zip(Colours));
            top += Margin;
        }

        var bottom = top + rows.Count * RowHeight;
        axis.DrawGrid(canvas, top, bottom);
        foreach (var (position, row) in rows.Index())
            DrawRow(row, top + position * RowHeight, axis);

        var width = Math.Max(left + AxisLength + NumberWidth, Font.Normal.WidthOf(title) + 2 * Margin);
        return canvas.ToDocument(width, bottom + LineHeight, title);
    }

    private static string ShortLabelOf(HistogramRow row) => Font.Shorten(row.Label, MaxLabelLetters);

    private void DrawRow(HistogramRow row, double top, Axis axis)
    {
        canvas.Text(axis.X(0) - Margin, top + RowHeight / 2, ShortLabelOf(row), Anchor.End);
        top += RowGap / 2.0;
        foreach (var (which, value) in row.Values.Index())
        {
            Area area = new(axis.X(0), top, axis.X(Math.Max(value, 0)), top + BarHeight);
            var bar = canvas.Rectangle(area, Colours[which]).With("class", series[which]);
            Canvas.AddTooltip(bar, $"{row.Label}: {value:G6}");
            canvas.Text(area.Right + RowGap, top + BarHeight / 2.0, $"{value:G3}", Anchor.Start, Font.Small);
            top += BarHeight;
        }
    }
}
