using System.Numerics;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>The functions on values that need no definition.</summary>
internal sealed class BuiltinFunctions(Conversions conversions, BinaryOperators operators)
{
    public Expression Apply(Lexeme name, Expression[] arguments)
    {
        var result = arguments switch
        {
            [var argument] => ApplyToOne(name, argument),
            [var first, var second] => ApplyToTwo(name, first, second),
            _ => null,
        };
        if (result is not null)
            return result;

        var types = arguments.Select(argument => argument.Type.ToString());
        throw QasmErrors.NoSuchFunction(name.Span, name.Text, types);
    }

    /// <summary>Version 2 has the spellings <c>ln</c>, <c>asin</c> and so on.</summary>
    private static Func<double, double>? FindRealFunction(string name) =>
        name switch
        {
            "sin" => Math.Sin,
            "cos" => Math.Cos,
            "tan" => Math.Tan,
            "arcsin" or "asin" => Math.Asin,
            "arccos" or "acos" => Math.Acos,
            "arctan" or "atan" => Math.Atan,
            "exp" => Math.Exp,
            "log" or "ln" => Math.Log,
            "sqrt" => Math.Sqrt,
            "ceiling" => Math.Ceiling,
            "floor" => Math.Floor,
            _ => null,
        };

    private Expression? ApplyToOne(Lexeme name, Expression argument)
    {
        var isComplex = argument.Type.Kind == TypeKind.Complex;
        return name.Text switch
        {
            "exp" when isComplex => MapComplex(argument, Complex.Exp),
            "sqrt" when isComplex => MapComplex(argument, Complex.Sqrt),
            "real" => TakePart(name, argument, number => number.Real),
            "imag" => TakePart(name, argument, number => number.Imaginary),
            "popcount" when argument.Type.HasBits => PopCount(argument),
            _ => ApplyRealFunction(name, argument),
        };
    }

    private Expression? ApplyToTwo(Lexeme name, Expression first, Expression second)
    {
        var canRotate = first.Type is { HasBits: true, Width: > 0 } && second.Type.IsInteger;
        return name.Text switch
        {
            "mod" => operators.Apply(new BinaryOperation(first, name with { Text = "%" }, second)),
            "pow" => Power(name, first, second),
            "rotl" when canRotate => Rotate(first, second, direction: 1),
            "rotr" when canRotate => Rotate(first, second, direction: -1),
            _ => null,
        };
    }

    private Expression? ApplyRealFunction(Lexeme name, Expression argument)
    {
        if (FindRealFunction(name.Text) is not { } function)
            return null;
        var real = conversions.To(QasmType.Float, argument, name.Span);
        return Folding.Map(QasmType.Float, real, value => Scalar.Of(function(value.Real)));
    }

    private Expression TakePart(Lexeme name, Expression argument, Func<Complex, double> part)
    {
        var number = conversions.To(QasmType.Complex, argument, name.Span);
        return Folding.Map(QasmType.Float, number, value => Scalar.Of(part(value.Number)));
    }

    /// <summary>An integer has no negative power, so such an exponent becomes a float.</summary>
    private Expression Power(Lexeme name, Expression value, Expression exponent)
    {
        if (exponent is Constant { Value.Integer.Sign: < 0 })
            exponent = conversions.To(QasmType.Float, exponent, name.Span);
        return operators.Apply(new BinaryOperation(value, name with { Text = "**" }, exponent));
    }

    private static Expression MapComplex(Expression argument, Func<Complex, Complex> function) =>
        Folding.Map(argument.Type, argument, value => Scalar.Of(function(value.Number)));

    private static Expression PopCount(Expression argument)
    {
        var width = argument.Type.Width;
        return Folding.Map(QasmType.Int, argument, CountOnes);

        Scalar CountOnes(Scalar value) => new(BigInteger.PopCount(FixedWidth.LowBits(value.Integer, width)));
    }

    /// <param name="direction">1 for leftwards, and -1 for rightwards.</param>
    private static Expression Rotate(Expression bits, Expression distance, int direction)
    {
        var type = bits.Type;
        return Folding.Combine(type, bits, distance, (a, b) =>
            RotateLeft(a.Integer, direction * b.Integer, type)
        );
    }

    private static Scalar RotateLeft(BigInteger value, BigInteger distance, QasmType type)
    {
        var width = type.Width;
        var bits = FixedWidth.LowBits(value, width);
        var shift = (int)((distance % width + width) % width);
        return FixedWidth.Wrap((bits << shift) | (bits >> (width - shift)), type);
    }
}
