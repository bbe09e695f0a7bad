using System.Runtime.InteropServices;

namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// Stores lists as Okasaki's skew-binary random-access lists. The head, the tail and the length
/// take constant time, and reading or replacing an item takes logarithmic time.
/// </summary>
/// <remarks>
/// A list is a chain of complete binary trees, each with its items in preorder. The length alone
/// decides the shape, and every node is hash-consed, so equal lists get the same number.
/// <code>
/// [a, b, c, d, e]   is   a ─ b ─ c
///                               / \
///                              d   e
/// </code>
/// </remarks>
internal sealed class ListTable(Func<Value, Footprint> footprintOf)
{
    /// <summary>The number of the empty list, and of the empty tree.</summary>
    public const int Empty = 0;

    private readonly List<Tree> trees = [default];
    private readonly List<Link> links = [default];
    private readonly Dictionary<(long Item, int Left, int Right), int> treeNumbers = [];
    private readonly Dictionary<(int Tree, int Others), int> linkNumbers = [];

    public int Length(int list) => links[list].Length;

    /// <summary>The sum of the items' footprints.</summary>
    public Footprint FootprintOf(int list) => links[list].Footprint;

    /// <summary>
    /// If the first two trees have the same size, the new item joins them as a root.
    /// </summary>
    public int Prepend(Value item, int list)
    {
        var first = links[list];
        var second = links[first.Rest];
        if (trees[first.Tree].Size == trees[second.Tree].Size)
            return InternLink(InternTree(item, first.Tree, second.Tree), second.Rest);
        return InternLink(InternTree(item, Empty, Empty), list);
    }

    /// <summary>The inverse of <see cref="Prepend"/>.</summary>
    public (Value Head, int Tail) Split(int list)
    {
        var link = links[list];
        var root = trees[link.Tree];
        if (root.Size == 1)
            return (root.Item, link.Rest);
        return (root.Item, InternLink(root.Left, InternLink(root.Right, link.Rest)));
    }

    public Value ItemAt(int list, int index)
    {
        var link = links[list];
        var size = trees[link.Tree].Size;
        if (index < size)
            return ItemInTree(link.Tree, index);
        return ItemAt(link.Rest, index - size);
    }

    public int WithItem(int list, int index, Value item)
    {
        var link = links[list];
        var size = trees[link.Tree].Size;
        if (index < size)
            return InternLink(TreeWithItem(link.Tree, index, item), link.Rest);
        return InternLink(link.Tree, WithItem(link.Rest, index - size, item));
    }

    private Value ItemInTree(int tree, int index)
    {
        var root = trees[tree];
        var half = root.Size / 2;
        if (index == 0)
            return root.Item;
        if (index <= half)
            return ItemInTree(root.Left, index - 1);
        return ItemInTree(root.Right, index - 1 - half);
    }

    private int TreeWithItem(int tree, int index, Value item)
    {
        var root = trees[tree];
        var half = root.Size / 2;
        if (index == 0)
            return InternTree(item, root.Left, root.Right);
        if (index <= half)
            return InternTree(root.Item, TreeWithItem(root.Left, index - 1, item), root.Right);
        return InternTree(root.Item, root.Left, TreeWithItem(root.Right, index - 1 - half, item));
    }

    private int InternTree(Value item, int left, int right)
    {
        var key = (item.Word, left, right);
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(treeNumbers, key, out _);
        if (number == Empty)
        {
            number = trees.Count;
            var size = 1 + trees[left].Size + trees[right].Size;
            var footprint = footprintOf(item) + trees[left].Footprint + trees[right].Footprint;
            trees.Add(new Tree(item, left, right, size, footprint));
        }

        return number;
    }

    private int InternLink(int tree, int rest)
    {
        var key = (tree, rest);
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(linkNumbers, key, out _);
        if (number == Empty)
        {
            number = links.Count;
            var length = trees[tree].Size + links[rest].Length;
            var footprint = trees[tree].Footprint + links[rest].Footprint;
            links.Add(new Link(tree, rest, length, footprint));
        }

        return number;
    }

    private readonly record struct Tree(Value Item, int Left, int Right, int Size, Footprint Footprint);

    /// <summary>A list: its first tree, and the list of the items after that tree's.</summary>
    private readonly record struct Link(int Tree, int Rest, int Length, Footprint Footprint);
}
