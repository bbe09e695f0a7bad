namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A <c>Nat</c>: a constant, or a binary counter plus a constant. Successor and predecessor change
/// only the constant, and so emit nothing.
/// </summary>
internal sealed class PartialNat(Number value, Interval range) : PartialValue(Summarise(range))
{
    /// <summary>The largest that a counter may hold. The sum of two fits the QDK's signed integers.</summary>
    public const long Limit = (1L << 62) - 1;

    /// <summary>Computing indices makes these by the million.</summary>
    private static readonly PartialNat[] Small =
    [
        .. Enumerable.Range(0, 1024).Select(value => Constant(value)),
    ];

    public Number Value { get; } = value;

    /// <summary>Holds the number in every run in which it is not vacant.</summary>
    public Interval Range { get; } = range;

    public long Min => Range.Min;

    public long Max => Range.Max;

    public bool IsKnown => Range.IsSingleton;

    public static PartialNat Of(long value)
    {
        if (value >= 0 && value < Small.Length)
            return Small[value];
        return Constant(value);
    }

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

    public Condition IsLessThan(PartialNat other)
    {
        if (Max < other.Min || Min >= other.Max)
            return Condition.Of(Max < other.Min);
        if (other.Value.Counter is null)
            return !AtLeast(other.Value.Offset);
        if (Value.Counter is null)
            return other.AtLeast(Value.Offset + 1);
        return Compare(Relation.Less, Value, other.Value);
    }

    public Condition IsEqualTo(PartialNat other)
    {
        if (Range.Intersect(other.Range).IsEmpty)
            return Condition.False;
        if (other.Value.Counter is null)
            return Exactly(other.Value.Offset);
        if (Value.Counter is null)
            return other.Exactly(Value.Offset);
        return Compare(Relation.Equal, Value, other.Value);
    }

    public override PartialValue?[] Children() => [];

    /// <summary>The number, or its range, for a message.</summary>
    public override string ToString() => IsKnown ? $"{Min}" : $"({Min} to {Max})";

    private static PartialNat Constant(long value) =>
        new(new Number(null, value), new Interval(value, value));

    /// <summary>Leaves neither offset negative, so that even vacant numbers can be compared.</summary>
    private static Comparison Compare(Relation relation, Number left, Number right)
    {
        var shared = Math.Min(left.Offset, right.Offset);
        return new(
            relation,
            left with
            {
                Offset = left.Offset - shared,
            },
            right with
            {
                Offset = right.Offset - shared,
            }
        );
    }

    private static ValueSummary Summarise(Interval range) =>
        ValueSummary.OfLeaf(StableHash.OfRange(range.Min, range.Max)) with
        {
            Extent = range.Max,
        };
}
