using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>Prints the value of an OpenQASM variable, for a table of results.</summary>
internal static class ValuePrinter
{
    public static string Print(Memory memory, QasmType type, int[] cells)
    {
        if (type.IsArray)
            return PrintArray(memory, type, cells);
        if (type.Kind == TypeKind.Bit)
            return PrintBits(memory, cells);

        var value = memory.Read(type, cells);
        return type.Kind switch
        {
            _ when type.IsInteger => value.Integer.ToString(CultureInfo.InvariantCulture),
            TypeKind.Angle => PrintReal(FixedWidth.ToRadians(value.Integer, type.Width), QasmType.Float),
            TypeKind.Float => PrintReal(value.Real, type),
            TypeKind.Complex => PrintComplex(value.Number, type),
            _ => throw new UnreachableException(),
        };
    }

    private static string PrintArray(Memory memory, QasmType type, int[] cells)
    {
        var itemType = type.WithoutAxis(0);
        var items = cells
            .Chunk(Math.Max(1, itemType.CellCount))
            .Select(itemCells => Print(memory, itemType, itemCells));
        return "{" + string.Join(", ", items) + "}";
    }

    /// <summary>The bit at index 0 comes last, as in a literal.</summary>
    private static string PrintBits(Memory memory, int[] cells)
    {
        var digits = Enumerable.Reverse(cells).Select(cell => memory[cell] == 0 ? '0' : '1');
        return string.Concat(digits);
    }

    private static string PrintComplex(Complex number, QasmType type)
    {
        var real = PrintReal(number.Real, type);
        var imaginary = PrintReal(Math.Abs(number.Imaginary), type);
        if (number.Imaginary < 0)
            return $"{real} - {imaginary}im";
        return $"{real} + {imaginary}im";
    }

    /// <summary>The shortest text that reads back as the number. Adding 0 turns -0 into 0.</summary>
    private static string PrintReal(double number, QasmType type)
    {
        if (type.Width <= 32)
            return ((float)number + 0f).ToString(CultureInfo.InvariantCulture);
        return (number + 0.0).ToString(CultureInfo.InvariantCulture);
    }
}
