namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Some columns of a scene that fit side by side, and where their rows and frames are.</summary>
internal sealed class Page
{
    public const int RowHeight = 40;
    public const int LabelHeight = 16;

    /// <summary>From a row's line to the edge of the innermost frame around it.</summary>
    private const int FrameReach = 20;
    private const int FootHeight = 4;

    private readonly int firstColumn;
    private readonly List<double> edges;
    private readonly double[] rowY;

    /// <param name="widths">Of the page's own columns.</param>
    public Page(Scene scene, int firstColumn, IEnumerable<double> widths, double left, double top)
    {
        this.firstColumn = firstColumn;
        edges = [left];
        foreach (var width in widths)
            edges.Add(edges[^1] + width);

        Columns = [.. Enumerable.Range(firstColumn, edges.Count - 1)];
        var end = firstColumn + Columns.Count;
        Frames = scene.Frames.FindAll(frame => frame.FirstColumn < end && frame.LastColumn >= firstColumn);

        var labelLevels = Frames.ToLookup(frame => frame.Top, frame => frame.LabelLevel);
        var footLevels = Frames.ToLookup(frame => frame.Bottom, frame => frame.FootLevel);
        rowY = new double[scene.Tracks.Count];
        Bottom = top;
        for (var row = 0; row < rowY.Length; row++)
        {
            Bottom += labelLevels[row].DefaultIfEmpty().Max() * LabelHeight;
            rowY[row] = Bottom + RowHeight / 2;
            Bottom += RowHeight + footLevels[row].DefaultIfEmpty().Max() * FootHeight;
        }
    }

    public List<int> Columns { get; }

    public List<Frame> Frames { get; }

    public double Left => edges[0];

    public double Right => edges[^1];

    public double Bottom { get; }

    public double Y(int row) => rowY[row];

    /// <summary>The middle of a column, or the nearest side of the page if it is on another.</summary>
    public double X(int column)
    {
        var position = column - firstColumn;
        if (position < 0)
            return Left;
        if (position >= Columns.Count)
            return Right;
        return (edges[position] + edges[position + 1]) / 2;
    }

    public double TopOf(Frame frame) =>
        Y(frame.Top) - FrameReach - frame.LabelLevel * LabelHeight + FootHeight;

    public double BottomOf(Frame frame) => Y(frame.Bottom) + FrameReach + (frame.FootLevel - 1) * FootHeight;
}
