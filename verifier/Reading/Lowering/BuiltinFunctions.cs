using System.Numerics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using static Qplc.Verifier.Reading.Lowering.Folding;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>The functions that need no definition.</summary>
internal sealed class BuiltinFunctions(Conversions conversions, Operators operators)
{
    private static readonly Dictionary<string, Func<double, double>> OnReals = new()
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["arcsin"] = Math.Asin,
        ["arccos"] = Math.Acos,
        ["arctan"] = Math.Atan,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["sqrt"] = Math.Sqrt,
        ["ceiling"] = Math.Ceiling,
        ["floor"] = Math.Floor,

        // The spellings of version 2.
        ["ln"] = Math.Log,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
    };

    public Expression Apply(Lexeme name, Expression[] arguments) =>
        (name.Text, arguments) switch
        {
            ("exp", [{ Type.Kind: TypeKind.Complex } z]) => Map(z.Type, z, value =>
                Scalar.Of(Complex.Exp(value.Number))
            ),
            ("sqrt", [{ Type.Kind: TypeKind.Complex } z]) => Map(z.Type, z, value =>
                Scalar.Of(Complex.Sqrt(value.Number))
            ),
            ("real", [var z]) => Part(name, z, number => number.Real),
            ("imag", [var z]) => Part(name, z, number => number.Imaginary),
            ("mod", [var a, var b]) => operators.Apply(a, name with { Text = "%" }, b),
            ("pow", [var a, Constant { Value.Whole.Sign: < 0 } b]) => Apply(
                name,
                [a, conversions.To(QasmType.Float, b, name.Span)]
            ),
            ("pow", [var a, var b]) => operators.Apply(a, name with { Text = "**" }, b),
            ("popcount", [{ Type.HasBits: true } bits]) => Map(QasmType.Int, bits, value =>
                new(BigInteger.PopCount(value.Whole & Conversions.Mask(bits.Type.Width)))
            ),
            ("rotl" or "rotr", [{ Type.HasBits: true } bits, { Type.IsInteger: true } distance]) => Combine(
                bits.Type,
                bits,
                distance,
                (a, b) => Rotated(a.Whole, name.Text == "rotl" ? b.Whole : -b.Whole, bits.Type)
            ),
            (_, [var x]) when OnReals.TryGetValue(name.Text, out var function) => Map(
                QasmType.Float,
                conversions.To(QasmType.Float, x, name.Span),
                value => Scalar.Of(function(value.Number.Real))
            ),
            _ => throw QasmErrors.Unreadable(
                name.Span,
                $"there is no function '{name.Text}' that takes ({string.Join(", ", arguments.Select(argument => argument.Type))})"
            ),
        };

    private static Scalar Rotated(BigInteger value, BigInteger leftwards, QasmType type)
    {
        var (bits, distance) = (
            value & Conversions.Mask(type.Width),
            (int)((leftwards % type.Width + type.Width) % type.Width)
        );
        return new(Conversions.Wrap((bits << distance) | (bits >> (type.Width - distance)), type));
    }

    private Expression Part(Lexeme name, Expression number, Func<Complex, double> part) =>
        Map(QasmType.Float, conversions.To(QasmType.Complex, number, name.Span), value =>
            Scalar.Of(part(value.Number))
        );
}
