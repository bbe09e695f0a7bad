using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Charts;

/// <summary>A scale from 0 that runs from left to right, with ticks at round numbers.</summary>
internal sealed class Axis
{
    private const int MaxIntervals = 8;

    private readonly double left;
    private readonly double pixelsPerUnit;

    public Axis(double max, double left, double right)
    {
        if (max <= 0)
            max = 1;

        var decade = Math.Pow(10, Math.Floor(Math.Log10(max / MaxIntervals)));
        double[] steps = [decade, 2 * decade, 5 * decade, 10 * decade];
        var step = steps.First(each => max / each <= MaxIntervals);

        // A maximum that is a round number but for rounding errors needs no further tick.
        var intervals = (int)Math.Ceiling(max / step - 1e-9);
        Ticks = [.. Enumerable.Range(0, intervals + 1).Select(tick => tick * step)];
        this.left = left;
        pixelsPerUnit = (right - left) / Ticks[^1];
    }

    public ImmutableArray<double> Ticks { get; }

    public double X(double value) => left + value * pixelsPerUnit;

    /// <summary>Draws a line at each tick, with its number underneath.</summary>
    public void DrawGrid(Canvas canvas, double top, double bottom, string unit = "")
    {
        var font = Font.Small;
        foreach (var tick in Ticks)
        {
            canvas.Line(X(tick), top, X(tick), bottom, Palette.Faint).With("stroke-opacity", 0.35);
            canvas.Text(X(tick), bottom + font.Size, $"{tick:G4}{unit}", Anchor.Middle, font);
        }
    }
}
