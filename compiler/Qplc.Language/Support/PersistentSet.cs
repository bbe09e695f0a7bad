using System.Collections;
using System.Runtime.CompilerServices;

namespace Qplc.Language.Support;

internal static class PersistentSet
{
    public static PersistentSet<T> Create<T>(ReadOnlySpan<T> items)
        where T : notnull
    {
        PersistentSet<T> set = default;
        foreach (var item in items)
            set = set.Add(item);
        return set;
    }
}

/// <summary>
/// An immutable set for dataflow analysis, kept as a binary trie of hash codes. Two sets that were
/// derived from one share most of their nodes, and <c>Union</c> and <c>Except</c> skip what is
/// shared. So joining the arms of a branch takes time in proportion to what the arms changed.
/// <see cref="ImmutableHashSet{T}"/> would go over every item.
/// </summary>
[CollectionBuilder(typeof(PersistentSet), nameof(PersistentSet.Create))]
internal readonly struct PersistentSet<T> : IEnumerable<T>
    where T : notnull
{
    private readonly Node? root;

    private PersistentSet(Node? root) => this.root = root;

    public bool IsEmpty => root is null;

    public bool Contains(T item)
    {
        var node = root;
        for (var bits = item.GetHashCode(); node is { IsLeaf: false }; bits >>= 1)
            node = int.IsEvenInteger(bits) ? node.Zero : node.One;
        return node is not null && node.Items.Contains(item);
    }

    public PersistentSet<T> Add(T item)
    {
        if (Contains(item))
            return this;
        return new(Union(root, Node.Leaf([item]), depth: 0));
    }

    public PersistentSet<T> Remove(T item)
    {
        if (!Contains(item))
            return this;
        return new(Except(root, Node.Leaf([item]), depth: 0));
    }

    /// <summary>Where both have the same items, the result shares the nodes of the other.</summary>
    public PersistentSet<T> Union(PersistentSet<T> other) => new(Union(root, other.root, depth: 0));

    public PersistentSet<T> Union(IEnumerable<T> items)
    {
        var set = this;
        foreach (var item in items)
            set = set.Add(item);
        return set;
    }

    public PersistentSet<T> Except(PersistentSet<T> other) => new(Except(root, other.root, depth: 0));

    public PersistentSet<T> Except(IEnumerable<T> items)
    {
        var set = this;
        foreach (var item in items)
            set = set.Remove(item);
        return set;
    }

    public bool SetEquals(PersistentSet<T> other) => Except(other).IsEmpty && other.Except(this).IsEmpty;

    /// <summary>The order depends on the hash codes, so no output may follow it.</summary>
    public IEnumerator<T> GetEnumerator()
    {
        Stack<Node?> pending = new([root]);
        while (pending.TryPop(out var node))
        {
            if (node is null)
                continue;

            foreach (var item in node.Items)
                yield return item;
            pending.Push(node.One);
            pending.Push(node.Zero);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static Node? Union(Node? first, Node? second, int depth)
    {
        if (first is null || first == second)
            return second;
        if (second is null)
            return first;
        if (first.IsLeaf && second.IsLeaf && first.Hash == second.Hash)
            return second.WithItems(second.Items.AddRange(first.Items.RemoveRange(second.Items)));

        var (firstZero, firstOne) = first.Halves(depth);
        var (secondZero, secondOne) = second.Halves(depth);
        var zero = Union(firstZero, secondZero, depth + 1);
        var one = Union(firstOne, secondOne, depth + 1);
        if (zero == secondZero && one == secondOne)
            return second;
        return first.WithHalves(zero, one, depth);
    }

    private static Node? Except(Node? kept, Node? dropped, int depth)
    {
        if (kept is null || kept == dropped)
            return null;
        if (dropped is null)
            return kept;
        if (kept.IsLeaf && dropped.IsLeaf)
            return kept.WithItems(kept.Items.RemoveRange(dropped.Items));

        var (keptZero, keptOne) = kept.Halves(depth);
        var (droppedZero, droppedOne) = dropped.Halves(depth);
        var zero = Except(keptZero, droppedZero, depth + 1);
        var one = Except(keptOne, droppedOne, depth + 1);
        return kept.WithHalves(zero, one, depth);
    }

    /// <summary>
    /// A leaf holds the items that have one hash code. Any other node divides its items by the bit
    /// of the hash code that its depth numbers.
    /// </summary>
    private sealed class Node
    {
        public ImmutableArray<T> Items { get; private init; } = [];

        public Node? Zero { get; private init; }

        public Node? One { get; private init; }

        public bool IsLeaf => !Items.IsEmpty;

        public int Hash => Items[0].GetHashCode();

        public static Node Leaf(ImmutableArray<T> items) => new() { Items = items };

        public (Node? Zero, Node? One) Halves(int depth)
        {
            if (!IsLeaf)
                return (Zero, One);
            if (int.IsEvenInteger(Hash >> depth))
                return (this, null);
            return (null, this);
        }

        public Node? WithHalves(Node? zero, Node? one, int depth)
        {
            if ((zero, one) == Halves(depth))
                return this;
            if (zero is null && one is null or { IsLeaf: true })
                return one;
            if (one is null && zero is { IsLeaf: true })
                return zero;
            return new Node { Zero = zero, One = one };
        }

        /// <param name="items">Are a subset or a superset of the leaf's own.</param>
        public Node? WithItems(ImmutableArray<T> items)
        {
            if (items.Length == Items.Length)
                return this;
            return items.IsEmpty ? null : Leaf(items);
        }
    }
}
