using System.Numerics;
using System.Runtime.InteropServices;

namespace Qplc.Verifier.Fitting;

/// <summary>A set of the rows of a table, with 64 to a word so that counting is fast.</summary>
internal sealed class RowSet(int rows)
{
    private readonly ulong[] words = new ulong[(rows + 63) / 64];

    public int Count => CountCommon(this);

    /// <summary>The rows from 0 up to, and without, <paramref name="count"/>.</summary>
    public static RowSet First(int count, int rows)
    {
        RowSet set = new(rows);
        for (var row = 0; row < count; row++)
            set.Add(row);
        return set;
    }

    public bool Contains(int row) => (words[row / 64] & MaskOf(row)) != 0;

    public void Add(int row) => words[row / 64] |= MaskOf(row);

    public void Toggle(int row) => words[row / 64] ^= MaskOf(row);

    public int CountCommon(RowSet other)
    {
        var count = 0;
        for (var i = 0; i < words.Length; i++)
            count += BitOperations.PopCount(words[i] & other.words[i]);
        return count;
    }

    /// <summary>The last row in the set, or −1 if it is empty.</summary>
    public int Last()
    {
        var word = words.LastIndexOfAnyExcept(0UL);
        if (word < 0)
            return -1;
        return word * 64 + BitOperations.Log2(words[word]);
    }

    public RowSet Copy()
    {
        RowSet copy = new(rows);
        words.CopyTo(copy.words, 0);
        return copy;
    }

    /// <summary>Keeps the rows that are in exactly one of the two sets.</summary>
    public void SymmetricExceptWith(RowSet other)
    {
        for (var i = 0; i < words.Length; i++)
            words[i] ^= other.words[i];
    }

    public void UnionWith(RowSet other)
    {
        for (var i = 0; i < words.Length; i++)
            words[i] |= other.words[i];
    }

    /// <summary>A key that this set shares only with an equal set and with its complement.</summary>
    public BigInteger PartitionKey(RowSet all)
    {
        var side = Copy();
        if (side.Contains(0))
            side.SymmetricExceptWith(all);
        return new(MemoryMarshal.AsBytes(side.words.AsSpan()), isUnsigned: true);
    }

    private static ulong MaskOf(int row) => 1UL << (row % 64);
}
