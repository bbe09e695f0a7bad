namespace Qplc.Runtime.Kernels;

/// <summary>Moves the bits of an index by two table look-ups: bit i goes to <c>positions[i]</c>, or nowhere if that is negative.</summary>
internal readonly struct IndexMap
{
    private const int LowBits = 12;

    private readonly int[] low;
    private readonly int[] high;

    public IndexMap(ReadOnlySpan<int> positions)
    {
        var split = Math.Min(LowBits, positions.Length);
        low = Table(positions[..split]);
        high = Table(positions[split..]);
    }

    public int this[int index] => low[index & ((1 << LowBits) - 1)] | high[index >> LowBits];

    /// <summary>Where every index goes, in one table.</summary>
    public static int[] Table(ReadOnlySpan<int> positions)
    {
        var table = new int[1 << positions.Length];
        for (var bit = 0; bit < positions.Length; bit++)
        {
            var image = positions[bit] < 0 ? 0 : 1 << positions[bit];
            for (var i = 0; i < 1 << bit; i++)
                table[(1 << bit) + i] = table[i] | image;
        }

        return table;
    }

    /// <summary>For each position below <paramref name="width"/>, its place in the list, or -1.</summary>
    public static int[] Inverse(ReadOnlySpan<int> positions, int width)
    {
        var places = new int[width];
        Array.Fill(places, -1);
        for (var i = 0; i < positions.Length; i++)
            places[positions[i]] = i;
        return places;
    }

    /// <summary>The positions below <paramref name="width"/> that are not listed, in order.</summary>
    public static int[] Others(ReadOnlySpan<int> positions, int width)
    {
        var (places, others, count) = (Inverse(positions, width), new int[width - positions.Length], 0);
        for (var position = 0; position < width; position++)
        {
            if (places[position] < 0)
                others[count++] = position;
        }

        return others;
    }

    /// <summary>Spreads a number over the bits that the mask leaves clear.</summary>
    public static int Around(int number, int mask)
    {
        for (; mask != 0; mask &= mask - 1)
            number += number & -(mask & -mask);
        return number;
    }

    /// <summary>Where one index goes.</summary>
    public static int Spread(int index, ReadOnlySpan<int> positions)
    {
        var image = 0;
        for (var bit = 0; bit < positions.Length; bit++)
            image |= (index >> bit & 1) << positions[bit];
        return image;
    }

    public static int MaskOf(ReadOnlySpan<int> positions)
    {
        var mask = 0;
        foreach (var position in positions)
            mask |= 1 << position;
        return mask;
    }
}
