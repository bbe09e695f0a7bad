using Qplc.Language.Text;

namespace Qplc.Compiler.PartialValues;

/// <summary>A value whose structure measurements decide needs too many wires and cells.</summary>
internal sealed class LayoutTooLargeException(InternedType type, long places, long size, SourceSpan span)
    : Exception
{
    public InternedType Type { get; } = type;

    /// <summary>The wires and cells that the layout had reached.</summary>
    public long Places { get; } = places;

    /// <summary>The length or height at which it reached them.</summary>
    public long Size { get; } = size;

    public SourceSpan Span { get; } = span;
}
