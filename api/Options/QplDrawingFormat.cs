namespace Qplc.Api;

/// <summary>How a circuit is drawn.</summary>
public enum QplDrawingFormat
{
    /// <summary>With box-drawing characters, for a terminal.</summary>
    Text,

    /// <summary>As an SVG document.</summary>
    Svg,
}
