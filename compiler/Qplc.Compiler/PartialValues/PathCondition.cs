namespace Qplc.Compiler.PartialValues;

/// <summary>
/// What the branches on the way to a point have decided about the registers. Only the back edge of
/// a loop writes a register a second time, so a fact stays true until then.
/// </summary>
/// <param name="Ranges">The range of each counter that has been narrowed.</param>
/// <param name="Outcomes">The outcome of each condition that is not expressed as a range.</param>
internal sealed record PathCondition(
    ImmutableDictionary<Register, Interval> Ranges,
    ImmutableDictionary<Condition, bool> Outcomes
)
{
    public static readonly PathCondition None = new([], []);

    public PathCondition Assume(Condition condition, bool holds = true) =>
        (condition, holds) switch
        {
            (Truth, _) => this,
            (Not not, _) => Assume(not.Operand, !holds),
            (And and, true) => Assume(and.Left).Assume(and.Right),
            (Or or, false) => Assume(or.Left, false).Assume(or.Right, false),
            (AtLeast test, true) => Restrict(test.Counter, new(test.Value, long.MaxValue)),
            (AtLeast test, false) => Restrict(test.Counter, new(0, test.Value - 1)),
            (Exactly test, true) => Restrict(test.Counter, new(test.Value, test.Value)),
            _ => this with { Outcomes = Outcomes.SetItem(condition, holds) },
        };

    /// <summary>
    /// Learns that a number is not vacant, so that its counter keeps to its range.
    /// </summary>
    public PathCondition AssumeInRange(PartialNat number)
    {
        if (number.Value.Counter is not { } counter)
            return this;
        return Restrict(counter, number.Range.Shift(-number.Value.Offset));
    }

    /// <summary>Whether the outcome of a condition is known here.</summary>
    public bool TryDecide(Condition condition, out bool holds)
    {
        switch (condition)
        {
            case Truth truth:
                holds = truth.Value;
                return true;
            case Not not:
                var isDecided = TryDecide(not.Operand, out var operandHolds);
                holds = !operandHolds;
                return isDecided;
            case AtLeast test:
                var range = RangeOf(test.Counter);
                holds = range.Min >= test.Value;
                return holds || range.Max < test.Value;
            case Exactly test when IsDecidedByRange(test):
                holds = RangeOf(test.Counter).Min == test.Value;
                return true;
            default:
                return Outcomes.TryGetValue(condition, out holds);
        }
    }

    /// <summary>
    /// A constant if the outcome is known here, and otherwise the condition itself.
    /// </summary>
    public Condition Simplify(Condition condition)
    {
        if (TryDecide(condition, out var holds))
            return Condition.Of(holds);
        return condition;
    }

    /// <summary>
    /// A constant if the value is known here, and otherwise the expression itself.
    /// </summary>
    public Expression Simplify(Expression value)
    {
        if (value is Condition condition)
            return Simplify(condition);
        if (value is Number { Counter: { } counter } number && RangeOf(counter).IsSingleton)
            return new Number(null, RangeOf(counter).Min + number.Offset);
        return value;
    }

    /// <summary>
    /// The number with the range that it can have here. If it can have none, it is vacant or no run
    /// gets here, and it is left as it is.
    /// </summary>
    public PartialNat Narrow(PartialNat number)
    {
        var narrowed = number.Range.Intersect(RangeOf(number.Value));
        if (narrowed.IsEmpty || narrowed == number.Range)
            return number;
        return number.Within(narrowed.Min, narrowed.Max);
    }

    /// <summary>The sides of a sum that can occur here. At least one is not null.</summary>
    public (PartialValue? Left, PartialValue? Right) PossibleSides(PartialSum sum)
    {
        var isDecided = TryDecide(sum.IsRight, out var isRight);
        if (isDecided && isRight && sum.Right is not null)
            return (null, sum.Right);
        if (isDecided && !isRight && sum.Left is not null)
            return (sum.Left, null);
        return (sum.Left, sum.Right);
    }

    public Interval RangeOf(Register counter)
    {
        if (Ranges.TryGetValue(counter, out var range))
            return range;
        return new Interval(0, counter.Max);
    }

    private Interval RangeOf(Number number)
    {
        if (number.Counter is null)
            return new Interval(number.Offset, number.Offset);
        return RangeOf(number.Counter).Shift(number.Offset);
    }

    private bool IsDecidedByRange(Exactly test)
    {
        var range = RangeOf(test.Counter);
        return range.IsSingleton || !range.Contains(test.Value);
    }

    /// <summary>A contradiction is ignored, since no run gets to a point that has one.</summary>
    private PathCondition Restrict(Register counter, Interval range)
    {
        var known = RangeOf(counter);
        var narrowed = known.Intersect(range);
        if (narrowed.IsEmpty || narrowed == known)
            return this;
        return this with { Ranges = Ranges.SetItem(counter, narrowed) };
    }
}
