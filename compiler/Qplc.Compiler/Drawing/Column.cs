namespace Qplc.Compiler.Drawing;

/// <summary>A vertical slice of a diagram: either glyphs above each other, or one caption.</summary>
internal sealed record Column(List<Glyph> Glyphs, Caption? Caption = null);
