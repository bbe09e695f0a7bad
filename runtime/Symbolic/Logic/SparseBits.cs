using System.Numerics;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>The members of a set from <c>64 * Index</c> up, one to a bit.</summary>
internal readonly record struct BitBlock(int Index, ulong Bits)
{
    public const int Size = 64;

    public static BitBlock Of(int member) => new(member / Size, 1UL << (member % Size));
}

/// <summary>
/// An immutable set of natural numbers, as a vector over GF(2). It keeps only the blocks that have
/// a member, so it is small both for a few large numbers and for a long run of them.
/// </summary>
internal readonly struct SparseBits : IEquatable<SparseBits>
{
    private const int MaxBlocksOnStack = 128;

    private readonly BitBlock[]? blocks;

    /// <param name="blocks">In increasing order, and none empty.</param>
    private SparseBits(ReadOnlySpan<BitBlock> blocks)
    {
        if (!blocks.IsEmpty)
            this.blocks = blocks.ToArray();
    }

    public ReadOnlySpan<BitBlock> Blocks => blocks;

    public bool IsEmpty => blocks is null;

    public int Count
    {
        get
        {
            var count = 0;
            foreach (var block in Blocks)
                count += BitOperations.PopCount(block.Bits);
            return count;
        }
    }

    /// <summary>The largest member, or -1 if there is none.</summary>
    public int Highest => HighestBelow(int.MaxValue);

    public static bool operator ==(SparseBits a, SparseBits b) => a.Equals(b);

    public static bool operator !=(SparseBits a, SparseBits b) => !a.Equals(b);

    /// <summary>The members of exactly one of the two.</summary>
    public static SparseBits operator ^(SparseBits a, SparseBits b)
    {
        if (a.IsEmpty)
            return b;
        if (b.IsEmpty)
            return a;
        return Add(a.Blocks, b.Blocks);
    }

    public static SparseBits operator &(SparseBits a, SparseBits b)
    {
        List<BitBlock> common = [];
        foreach (var block in a.Blocks)
            common.Add(block with { Bits = block.Bits & b.BitsAt(block.Index) });
        return Sum(common);
    }

    public static SparseBits operator |(SparseBits a, SparseBits b)
    {
        if (a == b)
            return a;
        return a ^ b ^ (a & b);
    }

    public static SparseBits Of(int member) => new([BitBlock.Of(member)]);

    /// <summary>The exclusive or of blocks in any order. It sorts the list.</summary>
    public static SparseBits Sum(List<BitBlock> terms)
    {
        terms.Sort(static (a, b) => a.Index - b.Index);
        var sum = new BitBlock[terms.Count];
        var count = 0;
        foreach (var term in terms)
        {
            var bits = term.Bits;
            if (count > 0 && sum[count - 1].Index == term.Index)
                bits ^= sum[--count].Bits;
            if (bits != 0)
                sum[count++] = new(term.Index, bits);
        }

        return new(sum.AsSpan(0, count));
    }

    public bool Contains(int member)
    {
        var block = BitBlock.Of(member);
        return (BitsAt(block.Index) & block.Bits) != 0;
    }

    /// <summary>The largest member that is less than the limit, or -1 if there is none.</summary>
    public int HighestBelow(int limit)
    {
        var edge = BitBlock.Of(limit);
        for (var i = CountUpTo(edge.Index) - 1; i >= 0; i--)
        {
            var (index, bits) = blocks![i];
            if (index == edge.Index)
                bits &= edge.Bits - 1;
            if (bits != 0)
                return index * BitBlock.Size + BitOperations.Log2(bits);
        }

        return -1;
    }

    /// <summary>In increasing order.</summary>
    public IEnumerable<int> Members()
    {
        foreach (var block in blocks ?? [])
        {
            for (var bits = block.Bits; bits != 0; bits &= bits - 1)
                yield return block.Index * BitBlock.Size + BitOperations.TrailingZeroCount(bits);
        }
    }

    public bool Equals(SparseBits other) => blocks == other.blocks || Blocks.SequenceEqual(other.Blocks);

    public override bool Equals(object? other) => other is SparseBits bits && Equals(bits);

    public override int GetHashCode()
    {
        HashCode hash = default;
        foreach (var block in Blocks)
        {
            hash.Add(block.Index);
            hash.Add(block.Bits);
        }

        return hash.ToHashCode();
    }

    private static SparseBits Add(ReadOnlySpan<BitBlock> a, ReadOnlySpan<BitBlock> b)
    {
        var most = a.Length + b.Length;
        var sum = most <= MaxBlocksOnStack ? stackalloc BitBlock[most] : new BitBlock[most];
        var count = 0;
        while (!a.IsEmpty || !b.IsEmpty)
        {
            var index = Math.Min(FirstIndex(a), FirstIndex(b));
            var bits = TakeBlock(ref a, index) ^ TakeBlock(ref b, index);
            if (bits != 0)
                sum[count++] = new(index, bits);
        }

        return new(sum[..count]);
    }

    private static int FirstIndex(ReadOnlySpan<BitBlock> rest)
    {
        if (rest.IsEmpty)
            return int.MaxValue;
        return rest[0].Index;
    }

    /// <summary>Removes the first block and gives its bits, if it has this index.</summary>
    private static ulong TakeBlock(ref ReadOnlySpan<BitBlock> rest, int index)
    {
        if (FirstIndex(rest) != index)
            return 0;

        var bits = rest[0].Bits;
        rest = rest[1..];
        return bits;
    }

    private ulong BitsAt(int index)
    {
        var last = CountUpTo(index) - 1;
        if (last < 0 || blocks![last].Index != index)
            return 0;
        return blocks[last].Bits;
    }

    /// <summary>The number of blocks whose index is at most this one.</summary>
    private int CountUpTo(int index)
    {
        var low = 0;
        var high = Blocks.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (blocks![middle].Index <= index)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
