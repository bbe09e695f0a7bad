using System.Numerics;
using System.Runtime.InteropServices;

namespace Qplc.Runtime.States;

/// <summary>An immutable row of bits of any length. Unlike a BigInteger, it allocates nothing up to 64 bits.</summary>
internal readonly struct BitString : IEquatable<BitString>, IComparable<BitString>
{
    private readonly ulong low;

    /// <summary>The words after the first, of which the last is not zero.</summary>
    private readonly ulong[]? high;

    public BitString(ulong bits) => low = bits;

    private BitString(ReadOnlySpan<ulong> words) =>
        (low, high) = (words[0], words[1..].TrimEnd(0UL) is { IsEmpty: false } rest ? rest.ToArray() : null);

    public bool IsZero => low == 0 && high is null;

    /// <summary>The bits as an index into a dense vector.</summary>
    public int Index => (int)low;

    private int WordCount => 1 + (high?.Length ?? 0);

    public bool this[int position] => (Word(position >> 6) >> position & 1) == 1;

    public static bool operator ==(BitString a, BitString b) => a.Equals(b);

    public static bool operator !=(BitString a, BitString b) => !a.Equals(b);

    public static BitString operator ^(BitString a, BitString b) => Combine(a, b, static (x, y) => x ^ y);

    public static BitString operator |(BitString a, BitString b) => Combine(a, b, static (x, y) => x | y);

    public static BitString operator <<(BitString bits, int distance)
    {
        if (bits.high is null && distance < BitOperations.LeadingZeroCount(bits.low))
            return new(bits.low << distance);
        var words = new ulong[bits.WordCount + (distance >> 6) + 1];
        for (var i = 0; i < bits.WordCount; i++)
        {
            var wide = (UInt128)bits.Word(i) << (distance & 63);
            words[i + (distance >> 6)] |= (ulong)wide;
            words[i + (distance >> 6) + 1] = (ulong)(wide >> 64);
        }

        return new(words);
    }

    public static BitString Bit(int position) => new BitString(1) << position;

    public static BitString Of(IEnumerable<int> ones)
    {
        List<ulong> words = [0];
        foreach (var position in ones)
        {
            while (words.Count <= position >> 6)
                words.Add(0);
            words[position >> 6] |= 1UL << position;
        }

        return new(CollectionsMarshal.AsSpan(words));
    }

    /// <summary>The number of positions at which both have a 1.</summary>
    public int Overlap(BitString other)
    {
        var count = BitOperations.PopCount(low & other.low);
        for (var i = Math.Min(WordCount, other.WordCount) - 2; i >= 0; i--)
            count += BitOperations.PopCount(high![i] & other.high![i]);
        return count;
    }

    public IEnumerable<int> Ones()
    {
        for (var i = 0; i < WordCount; i++)
        {
            for (var word = Word(i); word != 0; word &= word - 1)
                yield return 64 * i + BitOperations.TrailingZeroCount(word);
        }
    }

    /// <summary>Bit i goes to <c>places[i]</c>, or nowhere if that is negative. No place is past the number of places.</summary>
    public BitString Moved(int[] places)
    {
        var words =
            places.Length < 4096
                ? stackalloc ulong[places.Length / 64 + 1]
                : new ulong[places.Length / 64 + 1];
        for (var i = 0; i < WordCount; i++)
        {
            for (var word = Word(i); word != 0; word &= word - 1)
            {
                if (places[64 * i + BitOperations.TrailingZeroCount(word)] is >= 0 and var place)
                    words[place >> 6] |= 1UL << place;
            }
        }

        return new(words);
    }

    public bool Equals(BitString other) =>
        low == other.low && (high == other.high || high.AsSpan().SequenceEqual(other.high));

    public override bool Equals(object? other) => other is BitString bits && Equals(bits);

    public override int GetHashCode()
    {
        var hash = low;
        foreach (var word in high ?? [])
            hash = BitOperations.RotateLeft(hash * 0x9E3779B97F4A7C15, 29) + word;
        return (int)(hash * 0x9E3779B97F4A7C15 >> 32);
    }

    public int CompareTo(BitString other)
    {
        var i = Math.Max(WordCount, other.WordCount) - 1;
        while (i > 0 && Word(i) == other.Word(i))
            i--;
        return Word(i).CompareTo(other.Word(i));
    }

    private static BitString Combine(BitString a, BitString b, Func<ulong, ulong, ulong> operation)
    {
        var count = Math.Max(a.WordCount, b.WordCount);
        if (count == 1)
            return new(operation(a.low, b.low));
        var words = count <= 64 ? stackalloc ulong[count] : new ulong[count];
        for (var i = 0; i < count; i++)
            words[i] = operation(a.Word(i), b.Word(i));
        return new(words);
    }

    private ulong Word(int i) =>
        i == 0 ? low
        : i < WordCount ? high![i - 1]
        : 0;
}
