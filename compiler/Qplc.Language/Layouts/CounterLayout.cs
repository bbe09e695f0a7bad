namespace Qplc.Language.Layouts;

/// <summary>A <c>Nat</c> that depends on the run: an offset, plus what some bits count.</summary>
/// <param name="Bits">
/// Bits of <c>result</c>. In binary the least significant is first, and in unary the ones come
/// before the zeros.
/// </param>
/// <param name="Offset">It may be negative.</param>
/// <param name="Min">The smallest number that a run without noise can give.</param>
/// <param name="Max">The largest such number.</param>
internal sealed record CounterLayout(ImmutableArray<int> Bits, bool IsUnary, long Offset, long Min, long Max)
    : Layout
{
    /// <summary>The number, or null if the bits are no valid code or it is out of range.</summary>
    public long? Read(Func<int, bool> bit)
    {
        Int128? count = IsUnary ? ReadUnary(bit) : ReadBinary(bit);
        if (count is null)
            return null;

        var number = count.Value + Offset;
        if (number < Min || number > Max)
            return null;
        return (long)number;
    }

    private ulong? ReadUnary(Func<int, bool> bit)
    {
        var ones = 0;
        for (var place = 0; place < Bits.Length; place++)
        {
            if (!bit(Bits[place]))
                continue;

            var followsZero = ones < place;
            if (followsZero)
                return null;
            ones++;
        }

        return (ulong)ones;
    }

    private ulong? ReadBinary(Func<int, bool> bit)
    {
        ulong count = 0;
        for (var place = 0; place < Bits.Length; place++)
        {
            if (!bit(Bits[place]))
                continue;
            if (place >= 64)
                return null;
            count |= 1UL << place;
        }

        return count;
    }
}
