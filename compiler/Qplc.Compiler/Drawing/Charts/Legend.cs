using Qplc.Compiler.Drawing.Svg;

namespace Qplc.Compiler.Drawing.Charts;

/// <summary>A line that says what each colour of a chart means.</summary>
internal static class Legend
{
    private const int SwatchSize = 10;
    private const int Gap = 16;

    public static void Draw(Canvas canvas, double x, double y, IEnumerable<(string Name, string Colour)> keys)
    {
        foreach (var (name, colour) in keys)
        {
            canvas.Rectangle(Area.Around(x + SwatchSize / 2.0, y, SwatchSize, SwatchSize), colour);
            canvas.Text(x + Gap, y, name, Anchor.Start, Font.Small);
            x += 2 * Gap + Font.Small.WidthOf(name);
        }
    }
}
