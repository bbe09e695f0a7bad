namespace Qplc.Language.Layouts;

/// <summary>Makes a layout's outputs, abort bit and overflow bit read other bits.</summary>
internal sealed class BitRenumbering(Func<int, int> newIndex) : LayoutRewriter
{
    protected override int RewriteBit(int bit) => newIndex(bit);
}
