using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// The values of a loop, or the positions of a slice. Their number may be unknown until run time.
/// </summary>
/// <param name="ItemAt">Builds the expression for the value at a position.</param>
internal sealed record Sequence(Expression Count, Func<Expression, Expression> ItemAt)
{
    /// <summary>The integers of the range <c>start:step:stop</c>, which includes its stop.</summary>
    public static Sequence OfRange(Expression start, Expression step, Expression stop, SourceSpan span)
    {
        var distance = Compute(stop, start, BigInteger.Subtract);
        var count = Compute(distance, step, (a, b) => RangeLength(a, b, span));
        return new Sequence(count, ItemAt);

        Expression ItemAt(Expression position)
        {
            var offset = Compute(position, step, BigInteger.Multiply);
            return Compute(start, offset, BigInteger.Add);
        }
    }

    /// <param name="distance">The stop less the start.</param>
    public static BigInteger RangeLength(BigInteger distance, BigInteger step, SourceSpan span)
    {
        if (step.IsZero)
            throw QasmErrors.ZeroStep(span);
        if (distance.Sign == -step.Sign)
            return 0;
        return distance / step + 1;
    }

    private static Expression Compute(
        Expression left,
        Expression right,
        Func<BigInteger, BigInteger, BigInteger> apply
    )
    {
        return Folding.Combine(QasmType.Int, left, right, Apply);

        Scalar Apply(Scalar a, Scalar b) => new(apply(a.Integer, b.Integer));
    }
}
