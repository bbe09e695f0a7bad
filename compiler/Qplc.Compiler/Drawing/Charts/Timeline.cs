using Qplc.Compiler.Costs;
using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Charts;

/// <summary>Draws what each qubit does over time on a device, and where it waits while it holds a state.</summary>
internal sealed class Timeline
{
    private const int Margin = 14;
    private const int Top = 58;
    private const int MinWidth = 720;
    private const int NumbersWidth = 90;
    private const int BarInset = 2;
    private const double NanosecondsPerMicrosecond = 1000;

    /// <summary>A gate is far shorter than a measurement, but should still be seen.</summary>
    private const double MinBarWidth = 1;

    /// <summary>In the order in which they are painted, so that the shortest are on top.</summary>
    private static readonly (string Name, string Colour)[] Kinds =
    [
        ("idle", Palette.Orange),
        ("delay", Palette.Phase),
        ("reset", Palette.Neutral),
        ("measure", Palette.Faint),
        ("call", Palette.Procedure),
        ("gate", Palette.Pauli),
        ("multi-qubit", Palette.Blue),
    ];

    private readonly Canvas canvas = new();
    private readonly List<Occupation> occupations = [];
    private readonly int qubitCount;
    private readonly double length;

    public Timeline(PlacedCircuit placed, DeviceModel device)
    {
        qubitCount = placed.Width;
        length = Schedule.Of(placed, Timing.On(device), Record).Length;
        if (!double.IsFinite(length))
            throw CompilerDiagnostics.DrawingTooLarge(Diagram.MaxCells);
    }

    private int RowHeight => qubitCount > 32 ? 12 : 20;

    /// <param name="columns">The width, as for a drawing.</param>
    public string ToSvg(int columns)
    {
        var width = Math.Max(MinWidth, (double)columns * Canvas.PixelsPerColumn);
        var left = Font.Small.WidthOf($"q[{qubitCount}]") + 2 * Margin;
        Axis axis = new(length / NanosecondsPerMicrosecond, left, width - NumbersWidth);
        var bottom = Top + qubitCount * RowHeight;
        axis.DrawGrid(canvas, Top, bottom, " µs");

        var byKind = occupations.ToLookup(KindOf);
        var used = Kinds.Where(kind => byKind.Contains(kind.Name)).ToList();
        foreach (var (name, colour) in used)
            DrawBars(byKind[name], name, colour, axis);

        var waits = byKind["idle"].ToLookup(wait => wait.Qubit, wait => wait.End - wait.Start);
        for (var qubit = 0; qubit < qubitCount; qubit++)
        {
            var y = Top + (qubit + 0.5) * RowHeight;
            canvas.Text(left - Margin, y, $"q[{qubit}]", Anchor.End, Font.Small);
            canvas.Text(width - Margin, y, InMicroseconds(waits[qubit].Sum()), Anchor.End, Font.Small);
        }

        var idleTime = waits.Sum(times => times.Sum());
        var title =
            $"A shot takes {InMicroseconds(length)}. Its qubits idle for {InMicroseconds(idleTime)} in all.";
        canvas.Text(Margin, Margin, title, Anchor.Start);
        Legend.Draw(canvas, left, Top - Margin, used);
        canvas.Text(width - Margin, Top - Margin, "idle", Anchor.End, Font.Small);
        return canvas.ToDocument(width, bottom + 2 * Margin, title);
    }

    private static string InMicroseconds(double nanoseconds) =>
        $"{nanoseconds / NanosecondsPerMicrosecond:#,0.##} µs";

    private static string KindOf(Occupation occupation) => KindOf(occupation.Operation);

    private static string KindOf(Operation? operation) =>
        operation switch
        {
            null => "idle",
            Fence => "delay",
            Allocate => "reset",
            Readout => "measure",
            Invoke => "call",
            Apply { Wires.Length: 1 } => "gate",
            Apply => "multi-qubit",
            Indexed step => KindOf(step.Step),
            _ => throw Unexpected.Kind(operation),
        };

    private void Record(Occupation occupation)
    {
        if (occupation.End > occupation.Start)
            occupations.Add(occupation);
        if (occupations.Count > Diagram.MaxCells)
            throw CompilerDiagnostics.DrawingTooLarge(Diagram.MaxCells);
    }

    /// <summary>Bars of one kind that touch are drawn as one, which keeps a long circuit's file small.</summary>
    private void DrawBars(IEnumerable<Occupation> all, string kind, string colour, Axis axis)
    {
        foreach (var row in all.GroupBy(occupation => occupation.Qubit))
        {
            double top = Top + row.Key * RowHeight;
            List<Area> bars = [];
            foreach (var (_, _, start, end) in row)
            {
                var left = axis.X(start / NanosecondsPerMicrosecond);
                var right = Math.Max(axis.X(end / NanosecondsPerMicrosecond), left + MinBarWidth);
                if (bars is [.., var last] && left <= last.Right)
                    bars[^1] = last with { Right = right };
                else
                    bars.Add(new(left, top + BarInset, right, top + RowHeight - BarInset));
            }

            foreach (var bar in bars)
                canvas.Rectangle(bar, colour).With("class", kind);
        }
    }
}
