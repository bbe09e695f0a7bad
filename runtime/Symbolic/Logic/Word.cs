using System.Numerics;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// An integer of any size that depends on coins, in two's complement with the least significant
/// bit first. The last bit is the sign, and repeats for ever.
/// </summary>
internal sealed class Word
{
    private readonly BigInteger value;
    private Bit[]? bits;

    private Word(BigInteger value)
    {
        this.value = value;
        IsKnown = true;
    }

    private Word(Bit[] bits) => this.bits = bits;

    public static Word Zero { get; } = new(BigInteger.Zero);

    public static Word One { get; } = new(BigInteger.One);

    /// <summary>Whether it is the same for all values of the coins.</summary>
    public bool IsKnown { get; }

    public BigInteger Value
    {
        get
        {
            if (!IsKnown)
                throw new InvalidOperationException("The number depends on coins.");
            return value;
        }
    }

    /// <summary>The number of bits, with the sign.</summary>
    public int Width => Bits.Length;

    public Bit IsNegative => Bits[^1];

    private Bit[] Bits => bits ??= BitsOf(value);

    public Bit this[int position] => Bits[Math.Min(position, Width - 1)];

    public static Word Of(BigInteger value) => new(value);

    public static Word Of(Bit bit)
    {
        if (bit.IsFalse)
            return Zero;
        if (bit.IsTrue)
            return One;
        return new([bit, Bit.False]);
    }

    public static Word Unsigned(IEnumerable<Bit> bits) => Signed([.. bits, Bit.False]);

    /// <param name="bits">The last is the sign. The word may keep the array.</param>
    public static Word Signed(Bit[] bits)
    {
        var width = bits.Length;
        while (width > 1 && bits[width - 1] == bits[width - 2])
            width--;
        if (Array.TrueForAll(bits, bit => bit.IsConstant))
            return new(ValueOf(bits));
        if (width < bits.Length)
            return new(bits[..width]);
        return new(bits);
    }

    /// <summary>The word with these bits, of which the last is the sign.</summary>
    public static Word Signed(int width, Func<int, Bit> bitAt)
    {
        var bits = new Bit[width];
        for (var i = 0; i < width; i++)
            bits[i] = bitAt(i);
        return Signed(bits);
    }

    public IEnumerable<Bit> LowBits(int count) =>
        from position in Enumerable.Range(0, count)
        select this[position];

    /// <summary>Its lowest bits, read as a natural number.</summary>
    public Word Truncate(int width) => Unsigned(LowBits(width));

    /// <summary>Its lowest bits, read with a sign.</summary>
    public Word TruncateSigned(int width) => Signed(Math.Min(width, Width), i => this[i]);

    public Word ShiftLeft(int distance) => Signed([.. new Bit[distance], .. Bits]);

    public Word ShiftRight(int distance) => Signed(Bits[Math.Min(distance, Width - 1)..]);

    public Word Complement() => Signed(Width, i => !this[i]);

    private static Bit[] BitsOf(BigInteger value)
    {
        var bytes = value.ToByteArray();
        var bits = new Bit[value.GetBitLength() + 1];
        for (var i = 0; i < bits.Length; i++)
        {
            var octet = bytes[i / 8];
            bits[i] = Bit.Of(((octet >> (i % 8)) & 1) == 1);
        }

        return bits;
    }

    private static BigInteger ValueOf(Bit[] bits)
    {
        var bytes = new byte[bits.Length / 8 + 1];
        for (var i = 0; i < bytes.Length * 8; i++)
        {
            if (bits[Math.Min(i, bits.Length - 1)].IsTrue)
                bytes[i / 8] |= (byte)(1 << (i % 8));
        }

        return new(bytes);
    }
}
