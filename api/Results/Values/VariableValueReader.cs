using System.Globalization;
using System.Numerics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Api;

/// <summary>Reads the value of an OpenQASM variable back from the text that qplc printed for it.</summary>
internal static class VariableValueReader
{
    public static QplValue Read(string text, QasmType type)
    {
        var scalars = text.Split(['{', '}', ','], StringSplitOptions.TrimEntries);
        return Read(new Queue<string>(scalars.Where(scalar => scalar.Length > 0)), type);
    }

    /// <summary>The type gives the shape of an array, so its braces are not needed.</summary>
    private static QplValue Read(Queue<string> scalars, QasmType type)
    {
        if (!type.IsArray)
            return ReadScalar(scalars.Count > 0 ? scalars.Dequeue() : "", type);

        var itemType = type.WithoutAxis(0);
        var items = Enumerable.Range(0, type.Dimensions[0]).Select(_ => Read(scalars, itemType));
        return QplValue.OfItems(QplValueKind.List, [.. items]);
    }

    private static QplValue ReadScalar(string text, QasmType type)
    {
        // The text of a register has index 0 last.
        if (type.IsRegister)
            return QplValue.OfItems(QplValueKind.List, [.. text.Reverse().Select(AsBit)]);
        if (type.Kind is TypeKind.Bit or TypeKind.Bool)
            return AsBit(text[0]);
        if (type.IsInteger)
            return QplValue.OfNumber(BigInteger.Parse(text, CultureInfo.InvariantCulture));

        var isReal = double.TryParse(text, CultureInfo.InvariantCulture, out var real);
        if (isReal && double.IsFinite(real))
            return QplValue.OfReal(real);
        return QplValue.OfText(text);
    }

    private static QplValue AsBit(char digit) => QplValue.OfBit(digit == '1');
}
