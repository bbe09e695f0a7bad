namespace Qplc.Compiler.PartialValues;

/// <summary>What the branches on a path have decided. Only a loop's back edge rewrites a register, so facts last until then.</summary>
internal sealed record PathCondition(
    ImmutableDictionary<Condition, bool> Conditions,
    ImmutableDictionary<Register, (long Min, long Max)> Ranges
)
{
    public static readonly PathCondition None = new([], []);

    public PathCondition With(Condition condition, bool holds = true) =>
        (condition, holds) switch
        {
            (Truth, _) => this,
            (Not not, _) => With(not.Operand, !holds),
            (And and, true) => With(and.Left).With(and.Right),
            (Or or, false) => With(or.Left, false).With(or.Right, false),
            (AtLeast test, true) => Within(test.Counter, test.Value, long.MaxValue),
            (AtLeast test, false) => Within(test.Counter, 0, test.Value - 1),
            (Exactly test, true) => Within(test.Counter, test.Value, test.Value),
            _ => this with { Conditions = Conditions.SetItem(condition, holds) },
        };

    /// <summary>Learns the range of a number that is known not to be vacant.</summary>
    public PathCondition With(PartialNat number) =>
        number.Value is (Register counter, var offset)
            ? Within(counter, number.Min - offset, number.Max - offset)
            : this;

    public bool? Decide(Condition condition)
    {
        switch (condition)
        {
            case Truth truth:
                return truth.Value;
            case Not not:
                return !Decide(not.Operand);
            case AtLeast test:
                var (min, max) = RangeOf(test.Counter);
                return min >= test.Value ? true
                    : max < test.Value ? false
                    : null;
            case Exactly test
                when RangeOf(test.Counter) is var range
                    && (range.Min == range.Max || test.Value < range.Min || test.Value > range.Max):
                return range.Min == test.Value;
            default:
                return Conditions.TryGetValue(condition, out var value) ? value : null;
        }
    }

    public Condition Simplify(Condition condition) =>
        Decide(condition) is { } known ? new Truth(known) : condition;

    /// <summary>The value of a cell, when it is known.</summary>
    public Expression Simplify(Expression value) =>
        value switch
        {
            Condition condition => Simplify(condition),
            Number(Register counter, var offset) when RangeOf(counter) is var (min, max) && min == max =>
                new Number(null, min + offset),
            _ => value,
        };

    /// <summary>A number that contradicts the facts is vacant, or on a path that never runs, and stays as it is.</summary>
    public PartialNat Narrow(PartialNat number)
    {
        var (least, most) = number.Value.Counter is { } counter ? RangeOf(counter) : (0, 0);
        var (min, max) = (
            Math.Max(number.Min, least + number.Value.Offset),
            Math.Min(number.Max, most + number.Value.Offset)
        );
        return min > max || (min, max) == (number.Min, number.Max) ? number : number.Within(min, max);
    }

    /// <summary>The alternatives of a sum that can occur here.</summary>
    public (PartialValue? Left, PartialValue? Right) Narrow(PartialSum sum) =>
        Decide(sum.IsRight) switch
        {
            true when sum.Right is not null => (null, sum.Right),
            false when sum.Left is not null => (sum.Left, null),
            _ => (sum.Left, sum.Right),
        };

    public (long Min, long Max) RangeOf(Register counter) =>
        Ranges.TryGetValue(counter, out var range) ? range : (0, counter.Max);

    private PathCondition Within(Register counter, long least, long most)
    {
        var known = RangeOf(counter);
        var range = (Min: Math.Max(known.Min, least), Max: Math.Min(known.Max, most));
        return range == known || range.Min > range.Max
            ? this
            : this with
            {
                Ranges = Ranges.SetItem(counter, range),
            };
    }
}
