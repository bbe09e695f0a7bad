using Digits = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Legalisation.Logic.Symbolic.Signal>;

namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Builds arithmetic as logic on binary digits, the lowest first, by the schoolbook methods. The
/// network folds constant digits, so doubling a number, or adding two whose digits never overlap,
/// adds no node.
/// </summary>
internal sealed class BinaryArithmetic(LogicNetwork network)
{
    public SymbolicNumber Apply(Arithmetic node, SymbolicNumber left, SymbolicNumber right)
    {
        var a = DigitsOf(left);
        var b = DigitsOf(right);
        var width = node.Width;
        var result = node.Operator switch
        {
            ArithmeticOperator.Add => Add(a, b, width),
            ArithmeticOperator.Subtract => Subtract(a, b, width),
            ArithmeticOperator.Multiply => Multiply(a, b, width),
            ArithmeticOperator.Divide => Divide(a, b).Quotient,
            ArithmeticOperator.Remainder => Divide(a, b).Remainder,
            ArithmeticOperator.ShiftLeft => ShiftLeft(a, b, width),
            _ => throw new UnreachableException($"Unexpected operator: {node.Operator}."),
        };
        return new BinaryNumber(Resize(result, width));
    }

    public Signal Compare(Relation relation, SymbolicNumber left, SymbolicNumber right)
    {
        if (relation == Relation.Less)
            return IsLess(DigitsOf(left), DigitsOf(right));
        return AreEqual(DigitsOf(left), DigitsOf(right));
    }

    private static Signal At(Digits digits, int position)
    {
        if (position < 0 || position >= digits.Length)
            return Signal.False;
        return digits[position];
    }

    private static Digits Tabulate(int width, Func<int, Signal> digitAt) =>
        [.. Enumerable.Range(0, width).Select(digitAt)];

    private static Digits Resize(Digits digits, int width) => Tabulate(width, i => At(digits, i));

    private Digits DigitsOf(SymbolicNumber number) =>
        Tabulate(Register.WidthOf(number.Max), i => number.Digit(network, i));

    /// <summary>A ripple-carry adder.</summary>
    private Digits Add(Digits a, Digits b, int width, bool hasCarryIn = false)
    {
        var sum = new Signal[width];
        var carry = Signal.Of(hasCarryIn);
        for (var i = 0; i < width; i++)
        {
            var differ = network.Xor(At(a, i), At(b, i));
            sum[i] = network.Xor(differ, carry);
            var generated = network.And(At(a, i), At(b, i));
            carry = network.Xor(generated, network.And(differ, carry));
        }

        return [.. sum];
    }

    /// <summary>Adds the two's complement.</summary>
    private Digits Subtract(Digits a, Digits b, int width) =>
        Add(a, Tabulate(width, i => !At(b, i)), width, hasCarryIn: true);

    private Digits Multiply(Digits a, Digits b, int width)
    {
        Digits product = [];
        foreach (var (shift, digit) in b.Index())
        {
            var partial = Tabulate(width, i => network.And(digit, At(a, i - shift)));
            product = Add(product, partial, width);
        }

        return product;
    }

    /// <summary>Long division, from the highest digit down.</summary>
    private (Digits Quotient, Digits Remainder) Divide(Digits dividend, Digits divisor)
    {
        var quotient = new Signal[dividend.Length];
        Digits remainder = [];
        for (var position = dividend.Length - 1; position >= 0; position--)
        {
            Digits extended = [dividend[position], .. remainder];
            var fits = !IsLess(extended, divisor);
            var subtracted = Tabulate(divisor.Length, i => network.And(fits, divisor[i]));
            remainder = Subtract(extended, subtracted, divisor.Length);
            quotient[position] = fits;
        }

        return ([.. quotient], remainder);
    }

    /// <summary>A barrel shifter. The result fits, so only the low digits of the distance count.</summary>
    private Digits ShiftLeft(Digits value, Digits distance, int width)
    {
        foreach (var (position, digit) in distance.Take(Register.WidthOf(width)).Index())
        {
            var before = value;
            var step = 1 << position;
            var shifted = Tabulate(width, i => At(before, i - step));
            value = Tabulate(width, i => network.Select(digit, shifted[i], At(before, i)));
        }

        return value;
    }

    /// <summary>The highest digit that differs decides.</summary>
    private Signal IsLess(Digits a, Digits b)
    {
        var isLess = Signal.False;
        for (var i = 0; i < Math.Max(a.Length, b.Length); i++)
        {
            var isBelow = network.And(!At(a, i), At(b, i));
            var isTied = !network.Xor(At(a, i), At(b, i));
            isLess = network.Xor(isBelow, network.And(isTied, isLess));
        }

        return isLess;
    }

    private Signal AreEqual(Digits a, Digits b)
    {
        var areEqual = Signal.True;
        for (var i = 0; i < Math.Max(a.Length, b.Length); i++)
            areEqual = network.And(areEqual, !network.Xor(At(a, i), At(b, i)));
        return areEqual;
    }
}
