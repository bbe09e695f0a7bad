using System.Numerics;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// A value of any type as one word. A float is its 64 bits, and a complex number has its imaginary
/// part above its real part.
/// </summary>
internal static class WordEncoding
{
    private const int CellBits = QasmType.MachineWidth;

    public static Word Encode(QasmType type, Scalar value)
    {
        if (type.HasBits)
            return Word.Of(value.Integer);

        BigInteger bits = BitConverter.DoubleToUInt64Bits(value.Real);
        if (type.Kind == TypeKind.Complex)
            bits |= (BigInteger)BitConverter.DoubleToUInt64Bits(value.Number.Imaginary) << CellBits;
        return Word.Of(bits);
    }

    public static Scalar Decode(QasmType type, BigInteger word)
    {
        if (type.HasBits)
            return new(word);
        return Scalar.Of(new Complex(RealOf(word), RealOf(word >> CellBits)));
    }

    /// <summary>The value that some cells hold.</summary>
    public static Word Join(QasmType type, Word[] cells)
    {
        if (IsRegister(type, cells.Length))
            return Word.Unsigned(cells.Select(cell => cell[0]));
        if (type.Kind == TypeKind.Complex)
            return Word.Unsigned(cells.SelectMany(cell => cell.LowBits(CellBits)));
        return InOneCell(type, cells[0]);
    }

    /// <summary>What one of the cells of a value holds.</summary>
    public static Word Part(QasmType type, Word value, int index, int cellCount)
    {
        if (IsRegister(type, cellCount))
            return Word.Of(value[index]);
        if (type.Kind == TypeKind.Complex)
            return value.ShiftRight(index * CellBits).Truncate(CellBits);
        return value;
    }

    private static bool IsRegister(QasmType type, int cellCount) =>
        type.Kind == TypeKind.Bit && cellCount != 1;

    private static Word InOneCell(QasmType type, Word word)
    {
        if (word.Width <= CellBits && word.IsNegative.IsFalse)
            return word;
        if (type.Kind == TypeKind.Int)
            return word.TruncateSigned(CellBits);
        return word.Truncate(CellBits);
    }

    private static double RealOf(BigInteger bits) =>
        BitConverter.UInt64BitsToDouble(ulong.CreateTruncating(bits));
}
