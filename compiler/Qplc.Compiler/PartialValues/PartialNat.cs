namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A <c>Nat</c>: a constant, or a binary counter plus a constant. Successor and predecessor change
/// only the constant, and so emit nothing.
/// </summary>
internal sealed class PartialNat(Number value, Interval range) : PartialValue(Summarise(range))
{
    public Number Value { get; } = value;

    /// <summary>Holds the number in every run in which it is not vacant.</summary>
    public Interval Range { get; } = range;

    public long Min => Range.Min;

    public long Max => Range.Max;

    public bool IsKnown => Range.IsSingleton;

    public static PartialNat Of(long value) => new(new Number(null, value), new Interval(value, value));

    public PartialNat Plus(long step)
    {
        var shifted = Value with { Offset = Value.Offset + step };
        return new PartialNat(shifted, Range.Shift(step));
    }

    /// <summary>The same number, where it is known to lie in this range.</summary>
    public PartialNat Within(long min, long max)
    {
        if (min == max)
            return Of(min);
        return new PartialNat(Value, new Interval(min, max));
    }

    public Condition AtLeast(long threshold)
    {
        if (threshold <= Min)
            return Condition.True;
        if (threshold > Max)
            return Condition.False;
        if (Value.Counter is null)
            return Condition.Of(Value.Offset >= threshold);
        return new AtLeast(Value.Counter, threshold - Value.Offset);
    }

    public Condition Exactly(long value)
    {
        // At an end of the range one comparison is enough, and later branches can learn from it.
        if (value <= Min || value >= Max || Value.Counter is null)
            return AtLeast(value) & !AtLeast(value + 1);
        return new Exactly(Value.Counter, value - Value.Offset);
    }

    public override PartialValue?[] Children() => [];

    private static ValueSummary Summarise(Interval range) =>
        ValueSummary.OfLeaf(StableHash.OfRange(range.Min, range.Max)) with
        {
            Extent = range.Max,
        };
}
