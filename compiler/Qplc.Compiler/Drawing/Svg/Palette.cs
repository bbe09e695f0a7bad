namespace Qplc.Compiler.Drawing.Svg;

/// <summary>
/// The colours of all the pictures. Lines and free text take the ink, which follows the viewer's light
/// or dark scheme. Fills are pale and carry dark text, so they need no second scheme.
/// </summary>
internal static class Palette
{
    public const string Ink = "currentColor";
    public const string LightInk = "#1f2328";
    public const string DarkInk = "#e6edf3";
    public const string LightPaper = "#ffffff";
    public const string DarkPaper = "#0d1117";
    public const string Faint = "#7d8590";

    public const string Hadamard = "#ffb3a7";
    public const string Pauli = "#9ecbff";
    public const string Phase = "#a6e9d5";
    public const string Rotation = "#d8b9ff";
    public const string Procedure = "#ffe08a";

    /// <summary>For what is no gate: measurements, resets and delays.</summary>
    public const string Neutral = "#d0d7de";

    // These two are middling in lightness, so that they show on either paper.
    public const string Blue = "#2f81f7";
    public const string Orange = "#db6d28";
}
