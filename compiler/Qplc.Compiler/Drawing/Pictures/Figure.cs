using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>One operation as a picture shows it. It takes all the rows from its top to its bottom.</summary>
internal abstract record Figure(int Top, int Bottom)
{
    protected const int MinBoxWidth = 28;
    protected const int Padding = 12;

    public virtual double Width => MinBoxWidth;

    protected static double WidthOf(string name, string detail) =>
        Math.Max(MinBoxWidth, Math.Max(Font.Normal.WidthOf(name), Font.Small.WidthOf(detail)) + Padding);
}

/// <summary>A gate, a reset or a delay: its marks, and a line that joins them.</summary>
/// <param name="Detail">The angles or the duration, which a box shows under its name.</param>
internal sealed record GateFigure(List<Mark> Marks, string Detail, string Colour)
    : Figure(Marks.Min(mark => mark.Row), Marks.Max(mark => mark.Row))
{
    public override double Width
    {
        get
        {
            if (Marks.Find(mark => mark.Kind == MarkKind.Box) is not { } box)
                return 2 * Padding;
            return WidthOf(box.Label, Detail);
        }
    }
}

/// <param name="Bit">The name of its outcome, or nothing.</param>
internal sealed record Meter(int Row, string Bit) : Figure(Row, Row)
{
    public override double Width => Math.Max(MinBoxWidth, Font.Small.WidthOf(Bit));
}

internal sealed record Barrier(List<int> Rows) : Figure(Rows.Min(), Rows.Max())
{
    public override double Width => Padding;
}

/// <summary>A call, or a step whose qubits an index chooses. Rows that it only spans pass through it.</summary>
internal sealed record BoxFigure(List<int> Rows, string Name, string Detail, string Colour)
    : Figure(Rows.Min(), Rows.Max())
{
    public override double Width => WidthOf(Name, Detail) + Padding;
}

/// <summary>A classical statement, on the row under the qubits.</summary>
internal sealed record Statement(int Row, string Text) : Figure(Row, Row)
{
    public override double Width => WidthOf("", Text);
}

/// <summary>The classical wire from measured qubits to the frame of a branch that reads their bits.</summary>
internal sealed record Tap(List<int> Sources, Frame Frame)
    : Figure(Math.Min(Sources.Min(), Frame.Top), Math.Max(Sources.Max(), Frame.Bottom))
{
    public override double Width => Padding;
}

internal enum FrameKind
{
    If,
    Else,
    While,
}

/// <summary>The box around an arm or a loop. Its first and last columns hold nothing else on its rows.</summary>
internal sealed class Frame(FrameKind kind, string label, int top, int bottom)
{
    public FrameKind Kind { get; } = kind;

    public string Label { get; } = label;

    public int Top { get; } = top;

    public int Bottom { get; } = bottom;

    public int FirstColumn { get; set; }

    public int LastColumn { get; set; }

    /// <summary>How many labels are stacked over its top row, up to its own.</summary>
    public int LabelLevel { get; set; } = 1;

    /// <summary>How many edges lie under its bottom row, down to its own.</summary>
    public int FootLevel { get; set; } = 1;
}
