using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// Remembers which counters were computed as a <see cref="LinearSum"/>. A use that needs only the
/// terms reads those, and the counter's own assignments are then dead code.
/// <code>
/// n = 0; if a { n = n + 2 }; if b { n = n + 1 }    ⇒    n is 2a + b
/// </code>
/// Such a counter is written once on each path, so the sum holds wherever it is not vacant.
/// </summary>
internal sealed class CounterSums
{
    private readonly Dictionary<Register, LinearSum> sums = [];

    public LinearSum Of(Number number)
    {
        if (number.Counter is not { } counter)
            return LinearSum.Of(number.Offset);
        if (!sums.TryGetValue(counter, out var sum))
            sum = LinearSum.Of(counter.Value);
        return sum.Plus(number.Offset);
    }

    public void Record(Register counter, LinearSum sum)
    {
        if (IsSmall(sum))
            sums[counter] = sum;
    }

    /// <summary>Records the result of a join, if the arms differ only by a constant.</summary>
    public void RecordJoin(Register counter, Condition condition, Number then, Number otherwise)
    {
        var difference = Of(then).Minus(Of(otherwise));
        if (!difference.Terms.IsEmpty)
            return;

        var step = difference.Constant;
        var lowest = Of(otherwise);

        // A bit and its negation must be one atom, so that their terms can combine.
        if (condition is Not not)
        {
            condition = not.Operand;
            lowest = lowest.Plus(step);
            step = -step;
        }

        Record(counter, lowest.Plus(LinearSum.Of(condition).Times(step)));
    }

    /// <summary>Whether it is short, and safe to multiply by any number once more.</summary>
    public static bool IsSmall(LinearSum sum) =>
        sum.Terms.Length <= Thresholds.MaxSumTerms
        && Int128.Abs(sum.Constant) <= PartialNat.Limit
        && sum.Terms.All(term => Int128.Abs(term.Weight) <= PartialNat.Limit);
}
