using System.Numerics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// Some bits of a number, as in <c>n[2:3]</c>. A number is a single cell, so its bits are not
/// places. They are read and written with shifts and masks.
/// </summary>
/// <param name="Type">The type that the selected bits form.</param>
internal sealed record BitSelection(Expression[] Positions, QasmType Type)
{
    /// <summary>Builds the value of the selected bits of a number.</summary>
    public Expression ExtractFrom(Expression number)
    {
        var result = ExtractBit(number, 0);
        for (var i = 1; i < Positions.Length; i++)
            result = Or(Type, result, ExtractBit(number, i));
        return result;
    }

    /// <summary>Builds a number with the selected bits replaced by those in some cells.</summary>
    public Expression InsertInto(Expression number, Address[] bits)
    {
        var type = number.Type;
        foreach (var (position, cell) in Positions.Zip(bits))
        {
            var cleared = Folding.Combine(type, number, position, ClearBit);
            var placed = Folding.Combine(type, new Load(QasmType.Bit, [cell]), position, ShiftLeft);
            number = Or(type, cleared, placed);
        }

        return number;
    }

    /// <summary>One selected bit, moved to its index within the selection.</summary>
    private Expression ExtractBit(Expression number, int index)
    {
        return Folding.Combine(Type, number, Positions[index], Extract);

        Scalar Extract(Scalar value, Scalar position)
        {
            var bit = (value.Integer >> (int)position.Integer) & 1;
            return new Scalar(bit << index);
        }
    }

    private static Expression Or(QasmType type, Expression left, Expression right) =>
        Folding.Combine(type, left, right, (a, b) => FixedWidth.Wrap(a.Integer | b.Integer, type));

    private static Scalar ClearBit(Scalar value, Scalar position) =>
        new(value.Integer & ~(BigInteger.One << (int)position.Integer));

    private static Scalar ShiftLeft(Scalar bit, Scalar position) => new(bit.Integer << (int)position.Integer);
}
