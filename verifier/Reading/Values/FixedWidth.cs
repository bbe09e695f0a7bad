using System.Numerics;

namespace Qplc.Verifier.Reading.Values;

/// <summary>Integers and angles of a fixed number of bits. Only <c>int</c> is signed.</summary>
internal static class FixedWidth
{
    /// <summary>The lowest bits of a value's two's complement, as an unsigned number.</summary>
    public static BigInteger LowBits(BigInteger value, int width) => value & ((BigInteger.One << width) - 1);

    public static bool Fits(BigInteger value, QasmType type)
    {
        if (type.Kind == TypeKind.Int)
            return value.GetBitLength() < type.Width;
        return value.Sign >= 0 && value.GetBitLength() <= type.Width;
    }

    /// <summary>Reduces a value modulo 2^width, into the range of a type.</summary>
    public static Scalar Wrap(BigInteger value, QasmType type)
    {
        if (Fits(value, type))
            return new Scalar(value);

        var bits = LowBits(value, type.Width);
        var isNegative = type.Kind == TypeKind.Int && bits.GetBitLength() == type.Width;
        if (isNegative)
            bits -= BigInteger.One << type.Width;
        return new Scalar(bits);
    }

    /// <summary>The bits of an angle are a binary fraction of a whole turn.</summary>
    public static double ToRadians(BigInteger angle, int width) =>
        Math.ScaleB((double)angle, -width) * Math.Tau;

    /// <summary>The nearest angle of a type, with ties to even.</summary>
    public static Scalar FromTurns(double turns, QasmType type)
    {
        var units = Math.Round(Math.ScaleB(turns % 1, type.Width));
        return Wrap(new BigInteger(units), type);
    }
}
