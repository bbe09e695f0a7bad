using System.Globalization;
using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>The values of literals and of the built-in constants.</summary>
internal static class Literals
{
    private const int LongestLiteral = 100_000;

    public static Constant? Named(string name) =>
        name switch
        {
            "pi" or "π" => Real(Math.PI),
            "tau" or "τ" => Real(Math.Tau),
            "euler" or "ℇ" => Real(Math.E),
            _ => null,
        };

    /// <summary>Version 2 has only real numbers in its angles, so <paramref name="isReal"/> there.</summary>
    public static Constant Of(LiteralPhrase phrase, bool isReal)
    {
        var (literal, unit) = phrase;
        if (literal.Text.Length > LongestLiteral)
            throw QasmErrors.TooLarge(
                literal.Span,
                $"this literal is past the limit of {LongestLiteral} characters"
            );
        if (literal.Kind == LexemeKind.Symbol)
            return new(QasmType.Bool, Scalar.Of(literal.Text == "true"));

        var digits = literal.Text.Replace("_", "", StringComparison.Ordinal);
        if (literal.Kind == LexemeKind.Quoted)
            return new(
                new(TypeKind.Bit, digits.Length - 2),
                new(InBase(literal, digits[1..^1], NumberStyles.AllowBinarySpecifier))
            );

        BigInteger? whole = digits switch
        {
            ['0', 'x' or 'X', .. var rest] => InBase(literal, rest, NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', .. var rest] => InBase(literal, rest, NumberStyles.AllowBinarySpecifier),
            ['0', 'o', .. var rest] => rest.Length > 0 && rest.All(digit => digit is >= '0' and <= '7')
                ? rest.Aggregate(BigInteger.Zero, (value, digit) => 8 * value + (digit - '0'))
                : throw Malformed(literal),
            _ => digits.AsSpan().ContainsAnyExceptInRange('0', '9')
                ? null
                : InBase(literal, digits, NumberStyles.None),
        };
        if (whole is { } integer && unit is null && !isReal)
            return new(QasmType.Int, new(integer));

        var number = (double?)whole ?? double.Parse(digits, CultureInfo.InvariantCulture);
        return unit switch
        {
            null => Real(number),
            "im" => new(QasmType.Complex, Scalar.Of(new Complex(0, number))),
            _ => Duration(number * Seconds(unit)),
        };
    }

    /// <summary>NaN stands for a duration that only a device knows.</summary>
    public static Constant Duration(double seconds) => new(QasmType.Duration, Scalar.Of(seconds));

    private static Constant Real(double value) => new(QasmType.Float, Scalar.Of(value));

    private static double Seconds(string unit) =>
        unit switch
        {
            "dt" => double.NaN,
            "ns" => 1e-9,
            "ms" => 1e-3,
            "s" => 1,
            _ => 1e-6,
        };

    /// <summary>The added zero keeps a leading 1 or F from being read as a sign.</summary>
    private static BigInteger InBase(Lexeme literal, string digits, NumberStyles style) =>
        digits.Length > 0
        && BigInteger.TryParse("0" + digits, style, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Malformed(literal);

    private static DiagnosticException Malformed(Lexeme literal) =>
        QasmErrors.Unreadable(literal.Span, $"{literal.Text} is not a number or a string of bits");
}
