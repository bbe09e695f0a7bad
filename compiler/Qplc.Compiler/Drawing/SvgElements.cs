using System.Xml.Linq;

namespace Qplc.Compiler.Drawing;

/// <summary>Makes the few SVG elements that the drawings use. The XML library escapes all text.</summary>
internal static class SvgElements
{
    private const int FontSize = 13;
    private const int CornerRadius = 4;

    /// <summary>How far the baseline of a text lies below its middle.</summary>
    private const int BaselineOffset = 4;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>A whole file, on a white background. Later elements cover earlier ones.</summary>
    public static string Document(int width, int height, IEnumerable<XElement> elements)
    {
        var background = new XElement(
            Svg + "rect",
            new XAttribute("width", "100%"),
            new XAttribute("height", "100%"),
            new XAttribute("fill", "white")
        );
        var root = new XElement(
            Svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("font-family", "monospace"),
            new XAttribute("font-size", FontSize),
            background,
            elements
        );
        return root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    public static XElement Line(int x1, int y1, int x2, int y2) =>
        new(
            Svg + "line",
            new XAttribute("x1", x1),
            new XAttribute("y1", y1),
            new XAttribute("x2", x2),
            new XAttribute("y2", y2),
            new XAttribute("stroke", "black")
        );

    public static XElement Rectangle(int x, int y, int width, int height, string fill, string stroke) =>
        new(
            Svg + "rect",
            new XAttribute("x", x),
            new XAttribute("y", y),
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("rx", CornerRadius),
            new XAttribute("fill", fill),
            new XAttribute("stroke", stroke)
        );

    public static XElement Circle(int x, int y, int radius, string fill) =>
        new(
            Svg + "circle",
            new XAttribute("cx", x),
            new XAttribute("cy", y),
            new XAttribute("r", radius),
            new XAttribute("fill", fill),
            new XAttribute("stroke", "black")
        );

    public static XElement LeftAlignedText(int x, int y, string text) => Text(x, y, text, "start");

    public static XElement CentredText(int x, int y, string text) => Text(x, y, text, "middle");

    private static XElement Text(int x, int y, string text, string anchor) =>
        new(
            Svg + "text",
            new XAttribute("x", x),
            new XAttribute("y", y + BaselineOffset),
            new XAttribute("text-anchor", anchor),
            text
        );
}
