using System.Xml;
using System.Xml.Linq;

namespace Qplc.Compiler.Drawing.Svg;

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>A rectangle, in pixels from the top left.</summary>
internal readonly record struct Area(double Left, double Top, double Right, double Bottom)
{
    public static Area Around(double x, double y, double width, double height) =>
        new(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
}

/// <summary>
/// Collects the elements of one self-contained SVG. Later ones cover earlier ones. The XML library
/// escapes all text.
/// </summary>
internal sealed class Canvas
{
    /// <summary>The pixels that a column of text stands for, where one width serves both kinds of drawing.</summary>
    public const int PixelsPerColumn = 10;

    private const int CornerRadius = 3;
    private const double BaselinePerSize = 0.35;

    private const string DarkScheme =
        "@media (prefers-color-scheme: dark) { "
        + $"svg.qplc {{ color: {Palette.DarkInk} }} svg.qplc .paper {{ fill: {Palette.DarkPaper} }} }}";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private readonly List<XElement> elements = [];

    /// <summary>The whole file. It has its own background, so that it can be read on any page.</summary>
    /// <param name="description">For those who cannot see it.</param>
    public string ToDocument(double width, double height, string description)
    {
        width = Math.Ceiling(width);
        height = Math.Ceiling(height);
        XElement paper = new(Namespace + "rect");
        paper
            .With("class", "paper")
            .With("width", width)
            .With("height", height)
            .With("fill", Palette.LightPaper);

        XElement root = new(
            Namespace + "svg",
            new XElement(Namespace + "style", DarkScheme),
            paper,
            elements
        );
        root.With("class", "qplc").With("role", "img").With("aria-label", description);
        root.With("width", width).With("height", height).With("viewBox", $"0 0 {width} {height}");
        root.With("color", Palette.LightInk)
            .With("font-family", "monospace")
            .With("font-size", Font.Normal.Size);
        return root.ToString().ReplaceLineEndings("\n") + "\n";
    }

    public XElement Line(double x1, double y1, double x2, double y2, string colour = Palette.Ink) =>
        Path($"M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}", colour);

    public XElement Path(string steps, string colour) =>
        Add("path").With("d", steps).With("stroke", colour).With("fill", "none");

    public XElement Rectangle(Area area, string fill)
    {
        var rectangle = Add("rect").With("x", area.Left).With("y", area.Top);
        rectangle.With("width", area.Right - area.Left).With("height", area.Bottom - area.Top);
        return rectangle.With("fill", fill);
    }

    public XElement Box(Area area, string fill, string outline = Palette.Ink) =>
        Rectangle(area, fill).With("rx", CornerRadius).With("stroke", outline);

    public XElement Circle(double x, double y, double radius, string fill) =>
        Add("circle").With("cx", x).With("cy", y).With("r", radius).With("fill", fill);

    /// <param name="y">The height of the text's middle.</param>
    public XElement Text(
        double x,
        double y,
        string text,
        Anchor anchor,
        Font? font = null,
        string colour = Palette.Ink
    )
    {
        font ??= Font.Normal;
        var element = Add("text")
            .With("x", x)
            .With("y", y + font.Size * BaselinePerSize)
            .With("fill", colour);
        if (anchor != Anchor.Start)
            element.With("text-anchor", anchor.ToString().ToLowerInvariant());
        if (font != Font.Normal)
            element.With("font-size", font.Size);

        element.Add(Legal(text));
        return element;
    }

    /// <summary>Adds the text that a viewer shows under the pointer.</summary>
    public static void AddTooltip(XElement element, string text) =>
        element.Add(new XElement(Namespace + "title", Legal(text)));

    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))
        );

    private XElement Add(string name)
    {
        XElement element = new(Namespace + name);
        elements.Add(element);
        return element;
    }
}
