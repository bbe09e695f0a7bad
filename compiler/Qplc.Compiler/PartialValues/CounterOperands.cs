using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.PartialValues;

/// <summary>
/// The arithmetic that gave each counter, so that what a comparison says of the result can narrow
/// the operands.
/// <code>
/// t = 2 * k    ⇒    where t &lt; 30, k &lt; 15
/// </code>
/// Such a counter is written once on each path, so all paths can share one table.
/// </summary>
internal sealed class CounterOperands
{
    private readonly Dictionary<Register, (ArithmeticOperator, PartialNat, PartialNat)> origins = [];

    public void Record(Register counter, ArithmeticOperator sign, PartialNat a, PartialNat b) =>
        origins[counter] = (sign, a, b);

    /// <summary>Whether some counter went into both numbers.</summary>
    public bool ShareASource(Number a, Number b) =>
        SourcesOf(a, depth: 0).Intersect(SourcesOf(b, depth: 0)).Any();

    /// <summary>A range for each operand, which holds wherever the counter is in its own.</summary>
    public (Number Operand, Interval Range)[] Narrow(Register counter, Interval result)
    {
        if (!origins.TryGetValue(counter, out var origin))
            return [];

        var (sign, a, b) = origin;
        return sign switch
        {
            ArithmeticOperator.Add => [(a.Value, Minus(result, b.Range)), (b.Value, Minus(result, a.Range))],
            ArithmeticOperator.Subtract =>
            [
                (a.Value, Plus(result, b.Range)),
                (b.Value, Minus(a.Range, result)),
            ],
            ArithmeticOperator.Multiply when a.Value == b.Value => [(a.Value, Root(result))],
            ArithmeticOperator.Multiply =>
            [
                (a.Value, Factor(result, b.Range)),
                (b.Value, Factor(result, a.Range)),
            ],
            ArithmeticOperator.Divide => [(a.Value, Dividend(result, b.Range))],
            ArithmeticOperator.ShiftLeft => [(b.Value, new Interval(0, long.Log2(result.Max)))],
            ArithmeticOperator.Remainder => [],
            _ => throw new UnreachableException($"Unknown operator {sign}."),
        };
    }

    private IEnumerable<Register> SourcesOf(Number number, int depth)
    {
        if (number.Counter is not { } counter)
            return [];
        if (depth == Thresholds.MaxNarrowingDepth || !origins.TryGetValue(counter, out var origin))
            return [counter];

        var (_, a, b) = origin;
        return [counter, .. SourcesOf(a.Value, depth + 1), .. SourcesOf(b.Value, depth + 1)];
    }

    private static Interval Plus(Interval a, Interval b) => Interval.OfNats(a.Min + b.Min, a.Max + b.Max);

    private static Interval Minus(Interval a, Interval b) => Interval.OfNats(a.Min - b.Max, a.Max - b.Min);

    private static Interval Factor(Interval product, Interval other)
    {
        var min = product.Min / Math.Max(1, other.Max);
        if (other.Min == 0)
            return Interval.OfNats(min, PartialNat.Limit);
        return Interval.OfNats(min, product.Max / other.Min);
    }

    private static Interval Root(Interval square)
    {
        // A double has too few digits, so the search starts just above its answer.
        var max = (long)Math.Sqrt(square.Max) + 1;
        while (max * max > square.Max)
            max--;
        return new Interval(0, max);
    }

    private static Interval Dividend(Interval quotient, Interval divisor)
    {
        var min = (Int128)quotient.Min * divisor.Min;
        var tooLarge = (Int128)(quotient.Max + 1) * divisor.Max;
        return Interval.OfNats(min, tooLarge - 1);
    }
}
