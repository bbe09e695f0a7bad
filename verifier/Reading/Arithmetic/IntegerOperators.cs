using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>Arithmetic on integers. Each result is computed exactly, and then narrowed.</summary>
internal sealed class IntegerOperators(Conversions conversions)
{
    /// <summary>A power with a larger exponent is reduced while it is computed.</summary>
    private const int MaxExactExponent = 256;

    public Expression Apply(BinaryOperation operation, ReadingWarnings? truncations)
    {
        var type = operation.PromotedInteger;
        var span = operation.Span;
        Func<Scalar, Scalar, BigInteger> exact = operation.Symbol switch
        {
            "+" => (a, b) => a.Integer + b.Integer,
            "-" => (a, b) => a.Integer - b.Integer,
            "*" => (a, b) => a.Integer * b.Integer,
            "/" => (a, b) => Divide(a, b, span, truncations),
            "%" => (a, b) => a.Integer % BinaryOperation.RequireNonZero(b, span),
            "**" => (a, b) => Power(a.Integer, b.Integer, type, span),
            _ => throw new UnreachableException(),
        };
        return operation.Build(type, Compute);

        Scalar Compute(Scalar a, Scalar b) => conversions.Narrow(exact(a, b), type, span);
    }

    private static BigInteger Divide(Scalar a, Scalar b, SourceSpan span, ReadingWarnings? truncations)
    {
        var divisor = BinaryOperation.RequireNonZero(b, span);
        var (quotient, remainder) = BigInteger.DivRem(a.Integer, divisor);
        if (!remainder.IsZero)
            truncations?.Add(QasmErrors.TruncatedDivision(span, a.Integer, divisor));
        return quotient;
    }

    private BigInteger Power(BigInteger value, BigInteger exponent, QasmType type, SourceSpan span)
    {
        if (exponent.Sign < 0)
            throw QasmErrors.NegativeIntegerPower(span);
        if (exponent <= MaxExactExponent)
            return BigInteger.Pow(value, (int)exponent);
        if (conversions.IsStrict && BigInteger.Abs(value) > 1)
            throw QasmErrors.PowerOverflow(span, type.ToString());
        return BigInteger.ModPow(value, exponent, BigInteger.One << type.Width);
    }
}
