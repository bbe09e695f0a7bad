using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Runtime.States.Algebra;

/// <summary>
/// An immutable row of bits of any length. Unlike a BigInteger, it allocates nothing up to 64 bits.
/// </summary>
/// <remarks>C# shifts a word by the distance modulo 64, which picks a position's bit in it.</remarks>
internal readonly struct BitString : IEquatable<BitString>, IComparable<BitString>
{
    private const int WordBits = 64;
    private const int MaxWordsOnStack = 64;
    private const int ArrayHeaderBytes = 24;
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    private readonly ulong low;

    /// <summary>The words after the first. The last is not zero, so equal rows look alike.</summary>
    private readonly ulong[]? high;

    public BitString(ulong bits) => low = bits;

    private BitString(ReadOnlySpan<ulong> words)
    {
        low = words[0];
        var rest = words[1..].TrimEnd(0UL);
        if (!rest.IsEmpty)
            high = rest.ToArray();
    }

    public bool IsZero => low == 0 && high is null;

    /// <summary>The bits as an index into a dense vector.</summary>
    public int Index => (int)low;

    private int WordCount => 1 + (high?.Length ?? 0);

    public bool this[int position] => ((Word(WordOf(position)) >> position) & 1) == 1;

    public static bool operator ==(BitString a, BitString b) => a.Equals(b);

    public static bool operator !=(BitString a, BitString b) => !a.Equals(b);

    public static BitString operator ^(BitString a, BitString b)
    {
        return Combine(a, b, static (x, y) => x ^ y);
    }

    public static BitString operator |(BitString a, BitString b)
    {
        return Combine(a, b, static (x, y) => x | y);
    }

    public static BitString operator &(BitString a, BitString b)
    {
        return Combine(a, b, static (x, y) => x & y);
    }

    public static BitString operator <<(BitString bits, int distance)
    {
        if (distance == 0 || bits.IsZero)
            return bits;
        if (bits.high is null && distance < BitOperations.LeadingZeroCount(bits.low))
            return new(bits.low << distance);

        var wholeWords = WordOf(distance);
        var words = new ulong[bits.WordCount + wholeWords + 1];
        for (var i = 0; i < bits.WordCount; i++)
        {
            var shifted = (UInt128)bits.Word(i) << (distance & (WordBits - 1));
            words[i + wholeWords] |= (ulong)shifted;
            words[i + wholeWords + 1] = (ulong)(shifted >> WordBits);
        }

        return new(words);
    }

    /// <summary>The row with a single 1.</summary>
    public static BitString Bit(int position) => new BitString(1) << position;

    /// <summary>The bits of an index into a dense vector.</summary>
    public static BitString OfIndex(int index) => new((ulong)index);

    /// <summary>The row with a 1 at each of these positions.</summary>
    public static BitString Of(IEnumerable<int> ones)
    {
        List<ulong> words = [0];
        foreach (var position in ones)
        {
            while (words.Count <= WordOf(position))
                words.Add(0);
            words[WordOf(position)] |= 1UL << position;
        }

        return new(CollectionsMarshal.AsSpan(words));
    }

    /// <summary>The most that a row of this length takes on the heap.</summary>
    public static int HeapBytes(int length)
    {
        if (length <= WordBits)
            return 0;
        return ArrayHeaderBytes + length / 8;
    }

    /// <summary>The number of positions at which both have a 1.</summary>
    public int CountCommonOnes(BitString other)
    {
        var count = BitOperations.PopCount(low & other.low);
        var highWords = Math.Min(WordCount, other.WordCount) - 1;
        for (var i = 0; i < highWords; i++)
            count += BitOperations.PopCount(high![i] & other.high![i]);
        return count;
    }

    public int CountOnes() => CountCommonOnes(this);

    /// <summary>The positions that hold a 1, in order.</summary>
    public IEnumerable<int> Ones()
    {
        for (var i = 0; i < WordCount; i++)
        {
            for (var word = Word(i); word != 0; word &= word - 1)
                yield return WordBits * i + BitOperations.TrailingZeroCount(word);
        }
    }

    /// <summary>
    /// Moves bit i to <c>places[i]</c>, or drops it if that is negative. No place may be past the
    /// number of places.
    /// </summary>
    public BitString MoveBits(int[] places)
    {
        var count = WordOf(places.Length) + 1;
        var words = count <= MaxWordsOnStack ? stackalloc ulong[count] : new ulong[count];
        for (var i = 0; i < WordCount; i++)
        {
            for (var word = Word(i); word != 0; word &= word - 1)
            {
                var place = places[WordBits * i + BitOperations.TrailingZeroCount(word)];
                if (place >= 0)
                    words[WordOf(place)] |= 1UL << place;
            }
        }

        return new(words);
    }

    public bool Equals(BitString other)
    {
        if (low != other.low)
            return false;
        return high == other.high || high.AsSpan().SequenceEqual(other.high);
    }

    public override bool Equals(object? other) => other is BitString bits && Equals(bits);

    public override int GetHashCode()
    {
        var hash = low;
        foreach (var word in high.AsSpan())
            hash = BitOperations.RotateLeft(hash * HashMultiplier, 29) + word;
        return (int)((hash * HashMultiplier) >> 32);
    }

    /// <summary>Orders rows as binary numbers.</summary>
    public int CompareTo(BitString other)
    {
        var i = Math.Max(WordCount, other.WordCount) - 1;
        while (i > 0 && Word(i) == other.Word(i))
            i--;
        return Word(i).CompareTo(other.Word(i));
    }

    private static int WordOf(int position) => position >> 6;

    private static BitString Combine(BitString a, BitString b, Func<ulong, ulong, ulong> operation)
    {
        var count = Math.Max(a.WordCount, b.WordCount);
        if (count == 1)
            return new(operation(a.low, b.low));

        var words = count <= MaxWordsOnStack ? stackalloc ulong[count] : new ulong[count];
        for (var i = 0; i < count; i++)
            words[i] = operation(a.Word(i), b.Word(i));
        return new(words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Word(int i)
    {
        if (i == 0)
            return low;
        if (i < WordCount)
            return high![i - 1];
        return 0;
    }
}
