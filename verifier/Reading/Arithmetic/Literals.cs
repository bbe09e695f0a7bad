using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>The values of literals and of the built-in constants.</summary>
internal static class Literals
{
    private const int MaxLength = 100_000;

    /// <summary>A duration that only a device knows. NaN survives any arithmetic on it.</summary>
    public static Constant UnknownDuration => new(QasmType.Duration, Scalar.Of(double.NaN));

    public static Constant? FindBuiltInConstant(string name) =>
        name switch
        {
            "pi" or "π" => Constant.Float(Math.PI),
            "tau" or "τ" => Constant.Float(Math.Tau),
            "euler" or "ℇ" => Constant.Float(Math.E),
            _ => null,
        };

    /// <param name="integersAreReal">True in the angles of version 2, where 1 / 2 is 0.5.</param>
    public static Constant ValueOf(LiteralSyntax syntax, bool integersAreReal)
    {
        var literal = syntax.Literal;
        if (literal.Text.Length > MaxLength)
            throw QasmErrors.LiteralTooLong(literal.Span, MaxLength);
        if (literal.Kind == LexemeKind.Symbol)
            return Constant.Bool(literal.Text == "true");

        var text = literal.Text.Replace("_", "", StringComparison.Ordinal);
        if (literal.Kind == LexemeKind.Quoted)
            return ParseBitString(literal, text[1..^1]);

        if (ParseInteger(literal, text) is not { } integer)
            return WithUnit(double.Parse(text, CultureInfo.InvariantCulture), syntax.Unit);
        if (syntax.Unit is not null || integersAreReal)
            return WithUnit((double)integer, syntax.Unit);
        return new Constant(QasmType.Int, new Scalar(integer));
    }

    private static Constant WithUnit(double number, string? unit) =>
        unit switch
        {
            null => Constant.Float(number),
            "im" => new Constant(QasmType.Complex, Scalar.Of(new Complex(0, number))),
            "dt" => UnknownDuration,
            "ns" => Duration(number, perSecond: 1e9),
            "us" or "µs" or "μs" => Duration(number, perSecond: 1e6),
            "ms" => Duration(number, perSecond: 1e3),
            "s" => Duration(number, perSecond: 1),
            _ => throw new UnreachableException(),
        };

    private static Constant Duration(double units, double perSecond)
    {
        var femtosecondsPerUnit = DurationOperators.FemtosecondsPerSecond / perSecond;
        return new Constant(QasmType.Duration, Scalar.Of(Math.Round(units * femtosecondsPerUnit)));
    }

    private static Constant ParseBitString(Lexeme literal, string digits)
    {
        var value = ParseDigits(literal, digits, NumberStyles.AllowBinarySpecifier);
        return new Constant(new QasmType(TypeKind.Bit, digits.Length), new Scalar(value));
    }

    /// <summary>Returns null for a number with a decimal point or an exponent.</summary>
    private static BigInteger? ParseInteger(Lexeme literal, string text)
    {
        if (text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            return ParseDigits(literal, text[2..], NumberStyles.AllowHexSpecifier);
        if (text.StartsWith("0b", StringComparison.OrdinalIgnoreCase))
            return ParseDigits(literal, text[2..], NumberStyles.AllowBinarySpecifier);
        if (text.StartsWith("0o", StringComparison.Ordinal))
            return ParseOctal(literal, text[2..]);
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return null;
        return ParseDigits(literal, text, NumberStyles.None);
    }

    private static BigInteger ParseOctal(Lexeme literal, string digits)
    {
        if (digits.Length == 0 || digits.AsSpan().ContainsAnyExceptInRange('0', '7'))
            throw QasmErrors.MalformedLiteral(literal.Span, literal.Text);
        return digits.Aggregate(BigInteger.Zero, (value, digit) => 8 * value + (digit - '0'));
    }

    private static BigInteger ParseDigits(Lexeme literal, string digits, NumberStyles style)
    {
        // The added zero keeps a leading 1 or F from being read as a sign.
        var isValid = BigInteger.TryParse("0" + digits, style, CultureInfo.InvariantCulture, out var value);
        if (!isValid || digits.Length == 0)
            throw QasmErrors.MalformedLiteral(literal.Span, literal.Text);
        return value;
    }
}
