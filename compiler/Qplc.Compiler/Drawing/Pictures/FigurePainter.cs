using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Paints the figures of one page with the textbook's symbols.</summary>
internal sealed class FigurePainter(Canvas canvas, Page page)
{
    /// <summary>From the middle of a classical wire to each of its two lines.</summary>
    public const double WireSpread = 1.5;

    private const int BoxHeight = 28;
    private const int DotRadius = 4;
    private const int TargetRadius = 9;
    private const int CrossRadius = 6;

    /// <summary>How far a name and its detail lie from the middle of their box.</summary>
    private const int LineOffset = 6;

    public void Paint(Figure figure, double x)
    {
        switch (figure)
        {
            case GateFigure gate:
                PaintGate(gate, x);
                break;
            case Meter meter:
                PaintMeter(meter, x);
                break;
            case Barrier barrier:
                PaintBarrier(barrier, x);
                break;
            case BoxFigure box:
                PaintBox(box, x);
                break;
            case Statement statement:
                PaintStatement(statement, x);
                break;
            case Tap tap:
                PaintTap(tap, x);
                break;
            default:
                throw new UnreachableException($"Unknown figure {figure}.");
        }
    }

    private void PaintGate(GateFigure gate, double x)
    {
        if (gate.Top != gate.Bottom)
            canvas.Line(x, page.Y(gate.Top), x, page.Y(gate.Bottom));

        foreach (var mark in gate.Marks)
        {
            var y = page.Y(mark.Row);
            switch (mark.Kind)
            {
                case MarkKind.Box:
                    canvas.Box(Area.Around(x, y, gate.Width, BoxHeight), gate.Colour).With("class", "gate");
                    PaintLabel(x, y, mark.Label, gate.Detail);
                    break;
                case MarkKind.Control:
                    canvas.Circle(x, y, DotRadius, Palette.Ink).With("class", "control");
                    break;
                case MarkKind.Target:
                    PaintTarget(x, y);
                    break;
                case MarkKind.Cross:
                    canvas.Line(x - CrossRadius, y - CrossRadius, x + CrossRadius, y + CrossRadius);
                    canvas.Line(x - CrossRadius, y + CrossRadius, x + CrossRadius, y - CrossRadius);
                    break;
                default:
                    throw new UnreachableException($"Unknown mark {mark.Kind}.");
            }
        }
    }

    private void PaintTarget(double x, double y)
    {
        canvas.Circle(x, y, TargetRadius, Palette.Pauli).With("stroke", Palette.Ink).With("class", "target");
        canvas.Line(x - TargetRadius, y, x + TargetRadius, y, Palette.LightInk);
        canvas.Line(x, y - TargetRadius, x, y + TargetRadius, Palette.LightInk);
    }

    private void PaintLabel(double x, double y, string name, string detail)
    {
        if (detail != "")
        {
            canvas.Text(x, y + LineOffset + 1, detail, Anchor.Middle, Font.Small, Palette.LightInk);
            y -= LineOffset - 1;
        }

        canvas.Text(x, y, name, Anchor.Middle, Font.Normal, Palette.LightInk);
    }

    /// <summary>A dial with its needle, and the outcome's name underneath.</summary>
    private void PaintMeter(Meter meter, double x)
    {
        const int Height = 20;
        var y = page.Y(meter.Row);
        canvas.Box(Area.Around(x, y, BoxHeight, Height), Palette.Neutral).With("class", "meter");
        canvas.Path($"M{x - 9:0.#} {y + 6:0.#}a9 9 0 0 1 18 0m-9 0l7 -13", Palette.LightInk);
        if (meter.Bit != "")
            canvas.Text(x, y + Height / 2 + LineOffset, meter.Bit, Anchor.Middle, Font.Small);
    }

    private void PaintBarrier(Barrier barrier, double x)
    {
        foreach (var y in barrier.Rows.Select(page.Y))
        {
            var band = Area.Around(x, y, barrier.Width, Page.RowHeight);
            canvas.Rectangle(band, Palette.Faint).With("fill-opacity", 0.25).With("class", "barrier");
            canvas.Line(x, band.Top, x, band.Bottom).With("stroke-dasharray", "4 4");
        }
    }

    private void PaintBox(BoxFigure box, double x)
    {
        var top = page.Y(box.Top);
        var bottom = page.Y(box.Bottom);
        var area = Area.Around(x, (top + bottom) / 2, box.Width, bottom - top + BoxHeight);
        canvas.Box(area, box.Colour).With("class", "call");

        var passing = Enumerable.Range(box.Top, box.Bottom - box.Top).Except(box.Rows).ToList();
        foreach (var y in passing.Select(page.Y))
            canvas.Line(area.Left, y, area.Right, y, Palette.LightInk).With("stroke-dasharray", "2 3");

        // No line passes through the top row.
        var labelY = passing.Count > 0 ? top : (top + bottom) / 2;
        PaintLabel(x, labelY, box.Name, box.Detail);
    }

    private void PaintStatement(Statement statement, double x)
    {
        const int Height = 18;
        var y = page.Y(statement.Row);
        canvas.Box(Area.Around(x, y, statement.Width, Height), Palette.Neutral).With("class", "statement");
        canvas.Text(x, y, statement.Text, Anchor.Middle, Font.Small, Palette.LightInk);
    }

    /// <summary>It meets the frame's left edge.</summary>
    private void PaintTap(Tap tap, double x)
    {
        var heights = tap.Sources.ConvertAll(page.Y);
        if (heights.Min() < page.TopOf(tap.Frame))
            PaintDoubleLine(x, heights.Min(), page.TopOf(tap.Frame));
        if (heights.Max() > page.BottomOf(tap.Frame))
            PaintDoubleLine(x, page.BottomOf(tap.Frame), heights.Max());
        foreach (var y in heights)
            canvas.Circle(x, y, DotRadius, Palette.Ink).With("class", "tap");
    }

    private void PaintDoubleLine(double x, double top, double bottom)
    {
        canvas.Line(x - WireSpread, top, x - WireSpread, bottom);
        canvas.Line(x + WireSpread, top, x + WireSpread, bottom);
    }
}
