using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>
/// A range for the amount of each resource, in the order of <see cref="Resources"/>. It describes
/// what a value owns, or how much a piece of code has taken or given back.
/// </summary>
internal sealed class Amounts : IEquatable<Amounts>
{
    /// <summary>A maximum this large, or a minimum this far below zero, stands for no limit.</summary>
    public const long Unlimited = 1L << 40;

    public static readonly Interval Any = new(0, Unlimited);

    private readonly Interval[] ranges;

    public Amounts(Interval[] ranges)
    {
        this.ranges = ranges;
        IsZero = true;
        foreach (var range in ranges)
        {
            IsZero &= range == default;
            IsEmpty |= range.IsEmpty;
        }
    }

    public int Count => ranges.Length;

    public bool IsZero { get; }

    /// <summary>Whether no amounts are in all the ranges, so that no run has them.</summary>
    public bool IsEmpty { get; }

    public Interval this[int resource] => ranges[resource];

    public static Amounts operator +(Amounts left, Amounts right)
    {
        if (left.IsZero)
            return right;
        if (right.IsZero)
            return left;
        return left.Zip(right, Add);
    }

    public static Amounts operator -(Amounts left, Amounts right)
    {
        if (right.IsZero)
            return left;
        return left.Zip(right, Subtract);
    }

    public static Interval Add(Interval a, Interval b)
    {
        var min = Math.Clamp(a.Min + b.Min, -Unlimited, Unlimited);
        var max = Math.Clamp(a.Max + b.Max, -Unlimited, Unlimited);
        if (Math.Min(a.Min, b.Min) == -Unlimited)
            min = -Unlimited;
        if (Math.Max(a.Max, b.Max) == Unlimited)
            max = Unlimited;
        return new(min, max);
    }

    public static Interval Subtract(Interval a, Interval b)
    {
        Interval negated = new(-b.Max, -b.Min);
        return Add(a, negated);
    }

    /// <summary>Multiplies ranges that are not negative.</summary>
    public static Interval Multiply(Interval a, Interval b)
    {
        var min = Int128.Min((Int128)a.Min * b.Min, Unlimited);
        var max = Int128.Min((Int128)a.Max * b.Max, Unlimited);
        return new((long)min, (long)max);
    }

    public Amounts Hull(Amounts other)
    {
        if (Contains(other))
            return this;
        return Zip(other, (a, b) => a.Hull(b));
    }

    public Amounts Intersect(Amounts other)
    {
        if (other.Contains(this))
            return this;
        return Zip(other, (a, b) => a.Intersect(b));
    }

    public Amounts With(int resource, Interval range)
    {
        var changed = ToArray();
        changed[resource] = range;
        return new(changed);
    }

    /// <summary>The same maximums, with minimums of zero.</summary>
    public Amounts OrLess() => new(Array.ConvertAll(ranges, range => range with { Min = 0 }));

    public bool Contains(Amounts other)
    {
        for (var i = 0; i < ranges.Length; i++)
        {
            var (min, max) = other[i];
            if (min < ranges[i].Min || max > ranges[i].Max)
                return false;
        }

        return true;
    }

    public Interval[] ToArray() => [.. ranges];

    public bool Equals(Amounts? other) => other is not null && ranges.AsSpan().SequenceEqual(other.ranges);

    public override bool Equals(object? other) => Equals(other as Amounts);

    public override int GetHashCode() => ranges.Aggregate(0, HashCode.Combine);

    private Amounts Zip(Amounts other, Func<Interval, Interval, Interval> combine)
    {
        var combined = new Interval[ranges.Length];
        for (var i = 0; i < combined.Length; i++)
            combined[i] = combine(ranges[i], other[i]);
        return new(combined);
    }
}
