using Qplc.Compiler.Heuristics;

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

    /// <summary>The reals that the path has computed into floats.</summary>
    public ImmutableDictionary<PartialReal, Register> Floats { get; init; } = [];

    /// <summary>What flags say about counters. Every path of a specialisation shares it.</summary>
    public FlagImplications? Implications { get; init; }

    /// <summary>What counters were computed from. Every path shares this too.</summary>
    public CounterOperands? Operands { get; init; }

    public PathCondition Assume(Condition condition, bool holds = true) =>
        (condition, holds) switch
        {
            (Truth, _) => this,
            (Not not, _) => Assume(not.Operand, !holds),
            (And and, true) => Assume(and.Left).Assume(and.Right),
            (Or or, false) => Assume(or.Left, false).Assume(or.Right, false),
            (IsSet test, _) => AssumeFlag(test, holds),
            (AtLeast test, true) => Restrict(test.Counter, new(test.Value, long.MaxValue)),
            (AtLeast test, false) => Restrict(test.Counter, new(0, test.Value - 1)),
            (Exactly test, true) => Restrict(test.Counter, new(test.Value, test.Value)),
            (Comparison { Left: Number a, Right: Number b } test, _) => AssumeOrder(test, a, b, holds),
            _ => With(condition, holds),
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
            case And or Or or Xor when FromOperands(condition) is Truth outcome:
                holds = outcome.Value;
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

    /// <summary>The condition that a sum is on its right side: a constant if that is known here.</summary>
    public Condition TagOf(PartialSum sum)
    {
        var (left, right) = PossibleSides(sum);
        if (left is null || right is null)
            return Condition.Of(left is null);
        return sum.IsRight;
    }

    public Interval RangeOf(Register counter)
    {
        if (Ranges.TryGetValue(counter, out var range))
            return range;
        return new Interval(0, counter.Max);
    }

    public Interval RangeOf(Number number)
    {
        if (number.Counter is null)
            return new Interval(number.Offset, number.Offset);
        return RangeOf(number.Counter).Shift(number.Offset);
    }

    private PathCondition With(Condition condition, bool holds) =>
        this with
        {
            Outcomes = Outcomes.SetItem(condition, holds),
        };

    private PathCondition AssumeFlag(IsSet test, bool holds)
    {
        var known = With(test, holds);
        foreach (var comparison in Implications?.Of(test.Flag, holds) ?? [])
            known = known.Assume(comparison);
        return known;
    }

    /// <summary>A constant if the outcomes of its operands decide the condition.</summary>
    private Condition FromOperands(Condition condition) =>
        condition switch
        {
            And and => Simplify(and.Left) & Simplify(and.Right),
            Or or => Simplify(or.Left) | Simplify(or.Right),
            Xor xor => Simplify(xor.Left) ^ Simplify(xor.Right),
            _ => throw Unexpected.Kind(condition),
        };

    /// <summary>Narrows each number by the other's range, and rules out the other relations.</summary>
    private PathCondition AssumeOrder(Comparison test, Number a, Number b, bool holds)
    {
        var known = (test.Relation, holds) switch
        {
            (Relation.Less, true) => AssumeApart(a, b, gap: 1),
            (Relation.Less, false) => AssumeApart(b, a, gap: 0),
            (Relation.Equal, true) => AssumeApart(a, b, gap: 0).AssumeApart(b, a, gap: 0),
            _ => this,
        };
        if (test.Relation == Relation.Equal)
            known = known.With(test with { Left = b, Right = a }, holds);
        return known.With(test, holds);
    }

    /// <summary>Learns that <c>low + gap</c> is at most <c>high</c>.</summary>
    private PathCondition AssumeApart(Number low, Number high, long gap)
    {
        var maxLow = RangeOf(high).Max - gap;
        var minHigh = RangeOf(low).Min + gap;
        return Restrict(low.Counter!, new(0, maxLow - low.Offset))
            .Restrict(high.Counter!, new(minHigh - high.Offset, long.MaxValue))
            .With(new Comparison(Relation.Less, high, low), holds: false);
    }

    private bool IsDecidedByRange(Exactly test)
    {
        var range = RangeOf(test.Counter);
        return range.IsSingleton || !range.Contains(test.Value);
    }

    /// <summary>A contradiction is ignored, since no run gets to a point that has one.</summary>
    private PathCondition Restrict(Register counter, Interval range, int depth = 0)
    {
        var known = RangeOf(counter);
        var narrowed = known.Intersect(range);
        if (narrowed.IsEmpty || narrowed == known)
            return this;

        var restricted = this with { Ranges = Ranges.SetItem(counter, narrowed) };
        if (Operands is null || depth == Thresholds.MaxNarrowingDepth)
            return restricted;
        foreach (var (operand, allowed) in Operands.Narrow(counter, narrowed))
        {
            if (operand.Counter is { } source)
                restricted = restricted.Restrict(source, allowed.Shift(-operand.Offset), depth + 1);
        }

        return restricted;
    }
}
