using System.Numerics;
using Qplc.Language.Support;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// Recognises the integer expressions that can neither fault nor warn, whatever their variables
/// hold, by interval arithmetic. Such an expression need not be evaluated if its value is not used.
/// </summary>
internal sealed class TotalExpressions
{
    private readonly Dictionary<Expression, Address[]?> operands = new(ReferenceEqualityComparer.Instance);

    /// <summary>The cells that an expression reads, or null unless it is total.</summary>
    public Address[]? OperandsOf(Expression expression)
    {
        if (operands.TryGetValue(expression, out var known))
            return known;

        List<Address> cells = [];
        if (RangeOf(expression, cells) is not null)
            known = [.. cells];
        operands[expression] = known;
        return known;
    }

    /// <summary>The values that an expression can have, or null if it is not known to be total.</summary>
    private static Interval? RangeOf(Expression expression, List<Address> cells)
    {
        if (!expression.Type.IsInteger)
            return null;
        if (DeepStack.IsLow)
            return DeepStack.Continue(RangeOf, expression, cells);

        switch (expression)
        {
            case Constant { Value.Integer: var value }:
                return new(value, value);
            case Load load:
                cells.AddRange(load.Cells);
                return Interval.Of(load.Type);
            case Unary unary when RangeOf(unary.Operand, cells) is { } operand:
                return RangeOf(unary, operand);
            case Binary binary when RangeOf(binary.Left, cells) is { } left:
                if (RangeOf(binary.Right, cells) is not { } right)
                    return null;
                return RangeOf(binary, left, right);
            default:
                return null;
        }
    }

    private static Interval? RangeOf(Unary unary, Interval operand) =>
        unary.Operation switch
        {
            IntegerOperation.IsZero or IntegerOperation.IsNotZero => Interval.Of(unary.Type),
            IntegerOperation.Complement => Interval.Of(unary.Type),
            IntegerOperation.Convert => operand.IfWithin(unary.Type),
            _ => null,
        };

    private static Interval? RangeOf(Binary binary, Interval left, Interval right)
    {
        var type = binary.Type;
        var areNatural = left.Min >= 0 && right.Min >= 0;
        return binary.Operation switch
        {
            IntegerOperation.Equal or IntegerOperation.NotEqual => Interval.Of(type),
            IntegerOperation.Less or IntegerOperation.LessOrEqual => Interval.Of(type),
            IntegerOperation.Greater or IntegerOperation.GreaterOrEqual => Interval.Of(type),
            IntegerOperation.And when areNatural => Interval.UpTo(right.Max).IfWithin(type),
            IntegerOperation.And or IntegerOperation.Or or IntegerOperation.Xor => Interval.Of(type),
            IntegerOperation.Add => left.Plus(right).IfWithin(type),
            IntegerOperation.Subtract => left.Plus(new(-right.Max, -right.Min)).IfWithin(type),
            IntegerOperation.Multiply when areNatural => Interval.UpTo(left.Max * right.Max).IfWithin(type),
            IntegerOperation.Remainder when areNatural && right.Min > 0 => Interval
                .UpTo(right.Max - 1)
                .IfWithin(type),
            IntegerOperation.ShiftRight when areNatural => Interval.UpTo(left.Max).IfWithin(type),
            _ => null,
        };
    }

    private readonly record struct Interval(BigInteger Min, BigInteger Max)
    {
        public static Interval UpTo(BigInteger max) => new(0, max);

        public static Interval Of(QasmType type)
        {
            var count = BigInteger.One << type.Width;
            if (type.Kind == TypeKind.Int)
                return new(-count / 2, count / 2 - 1);
            return UpTo(count - 1);
        }

        public Interval Plus(Interval other) => new(Min + other.Min, Max + other.Max);

        public Interval? IfWithin(QasmType type)
        {
            if (FixedWidth.Fits(Min, type) && FixedWidth.Fits(Max, type))
                return this;
            return null;
        }
    }
}
