namespace Qplc.Compiler.Drawing;

/// <summary>One operation as it is drawn: at least one mark, and a vertical line that joins them.</summary>
internal sealed class Glyph(ImmutableArray<Mark> marks)
{
    public ImmutableArray<Mark> Marks { get; } = marks;

    public int TopRow { get; } = marks.Min(mark => mark.Row);

    public int BottomRow { get; } = marks.Max(mark => mark.Row);
}
