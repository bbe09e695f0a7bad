namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Many items that are known to be in a list, held in a balanced tree of pairs so that an index
/// reaches one without a walk along the list. A list is a few chunks of growing sizes, as in
/// Okasaki's random-access lists.
/// </summary>
/// <param name="tree">One item, or a pair whose first part has half the items, rounded down.</param>
internal sealed class PartialChunk(int count, PartialValue tree, PartialList tail)
    : PartialList(
        tail.Type,
        tail.LengthRange.Shift(count),
        tail.FrontCount + count,
        Summarise(count, tree, tail)
    )
{
    public int Count { get; } = count;

    public PartialValue Tree { get; } = tree;

    public PartialList Tail { get; } = tail;

    public override PartialSlots End { get; } = tail.End;

    /// <summary>Takes in each following chunk that is not much larger, which keeps them few.</summary>
    public static PartialChunk Of(List<PartialValue> items, PartialList tail)
    {
        while (tail is PartialChunk next && next.Count <= 2 * items.Count)
        {
            next.AddItemsTo(items);
            tail = next.Tail;
        }

        return new PartialChunk(items.Count, Balance(items, 0, items.Count), tail);
    }

    public void AddItemsTo(List<PartialValue> items) => AddLeaves(Tree, Count, items);

    /// <summary>The same list, with its head taken out of the chunk.</summary>
    public PartialCons ToCons()
    {
        var node = Tree;
        var rest = Tail;
        for (var size = Count; size > 1; size /= 2)
        {
            var halves = (PartialPair)node;
            rest = new PartialChunk(size - size / 2, halves.Second, rest);
            node = halves.First;
        }

        return new PartialCons(node, rest);
    }

    public override PartialValue ItemAt(int index)
    {
        if (index >= Count)
            return Tail.ItemAt(index - Count);
        return Leaf(Tree, Count, index);
    }

    public override PartialList WithItem(int index, PartialValue item)
    {
        if (index >= Count)
            return new PartialChunk(Count, Tree, Tail.WithItem(index - Count, item));
        return new PartialChunk(Count, WithLeaf(Tree, Count, index, item), Tail);
    }

    public override PartialValue?[] Children() => [Tree, Tail];

    private static PartialValue Balance(List<PartialValue> items, int start, int size)
    {
        if (size == 1)
            return items[start];

        var half = size / 2;
        return new PartialPair(Balance(items, start, half), Balance(items, start + half, size - half));
    }

    private static void AddLeaves(PartialValue node, int size, List<PartialValue> items)
    {
        if (size == 1)
        {
            items.Add(node);
            return;
        }

        var halves = (PartialPair)node;
        AddLeaves(halves.First, size / 2, items);
        AddLeaves(halves.Second, size - size / 2, items);
    }

    private static PartialValue Leaf(PartialValue node, int size, int index)
    {
        if (size == 1)
            return node;

        var halves = (PartialPair)node;
        var half = size / 2;
        if (index < half)
            return Leaf(halves.First, half, index);
        return Leaf(halves.Second, size - half, index - half);
    }

    private static PartialValue WithLeaf(PartialValue node, int size, int index, PartialValue item)
    {
        if (size == 1)
            return item;

        var halves = (PartialPair)node;
        var half = size / 2;
        if (index < half)
            return new PartialPair(WithLeaf(halves.First, half, index, item), halves.Second);
        return new PartialPair(halves.First, WithLeaf(halves.Second, size - half, index - half, item));
    }

    private static ValueSummary Summarise(int count, PartialValue tree, PartialList tail) =>
        ValueSummary.OfFolds(ValueSummary.OfPair(tree.Summary, tail.Summary), count);
}
