using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

/// <summary>An item, from its first token to its last.</summary>
internal sealed record ItemExtent(Item Item, SourceSpan Span);

/// <summary>The inside of a block or an arm: all that follows its <c>{</c> or its <c>-&gt;</c>.</summary>
internal sealed record BlockExtent(ImmutableArray<Item> Items, SourceSpan Span);

/// <summary>
/// Where items and blocks start and end, which only an editor needs. Inner ones come before those
/// around them.
/// </summary>
internal sealed class SyntaxExtents
{
    public List<ItemExtent> Items { get; } = [];

    public List<BlockExtent> Blocks { get; } = [];
}
