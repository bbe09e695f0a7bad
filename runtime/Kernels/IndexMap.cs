using System.Runtime.CompilerServices;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Moves the bits of an index: bit i goes to <c>positions[i]</c>, or is dropped if that is negative.
/// It takes two look-ups in small tables. The static methods do other sums on the bits of indices.
/// </summary>
internal readonly struct IndexMap
{
    private const int LowBits = 12;
    private const int LowMask = (1 << LowBits) - 1;

    private readonly int[] low;
    private readonly int[] high;

    public IndexMap(ReadOnlySpan<int> positions)
    {
        var split = Math.Min(LowBits, positions.Length);
        low = Table(positions[..split]);
        high = Table(positions[split..]);
    }

    public int this[int index] => low[index & LowMask] | high[index >> LowBits];

    /// <summary>The image of every index, in one table.</summary>
    public static int[] Table(ReadOnlySpan<int> positions)
    {
        var table = new int[1 << positions.Length];
        for (var bit = 0; bit < positions.Length; bit++)
        {
            var image = 0;
            if (positions[bit] >= 0)
                image = 1 << positions[bit];
            for (var i = 0; i < 1 << bit; i++)
                table[(1 << bit) + i] = table[i] | image;
        }

        return table;
    }

    /// <summary>The image of one index. No position may be negative.</summary>
    public static int Deposit(int index, ReadOnlySpan<int> positions)
    {
        var image = 0;
        for (var bit = 0; bit < positions.Length; bit++)
            image |= ((index >> bit) & 1) << positions[bit];
        return image;
    }

    /// <summary>For each position below the width, its place in the list, or -1.</summary>
    public static int[] Inverse(ReadOnlySpan<int> positions, int width)
    {
        var places = new int[width];
        Array.Fill(places, -1);
        for (var i = 0; i < positions.Length; i++)
            places[positions[i]] = i;
        return places;
    }

    /// <summary>The positions below the width that are not listed, in order.</summary>
    public static int[] Complement(ReadOnlySpan<int> positions, int width)
    {
        var places = Inverse(positions, width);
        var others = new int[width - positions.Length];
        var count = 0;
        for (var position = 0; position < width; position++)
        {
            if (places[position] >= 0)
                continue;
            others[count] = position;
            count++;
        }

        return others;
    }

    /// <summary>Opens a gap in a number, filled with 0, at each bit of the mask.</summary>
    public static int InsertZeros(int number, int mask)
    {
        while (mask != 0)
        {
            // Doubling the bits from the gap upwards shifts them one place.
            var gap = mask & -mask;
            number += number & -gap;
            mask -= gap;
        }

        return number;
    }

    /// <summary>The next index that is 0 at each bit of the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextWithZeros(int index, int mask) => ((index | mask) + 1) & ~mask;

    public static int MaskOf(ReadOnlySpan<int> positions)
    {
        var mask = 0;
        foreach (var position in positions)
            mask |= 1 << position;
        return mask;
    }
}
