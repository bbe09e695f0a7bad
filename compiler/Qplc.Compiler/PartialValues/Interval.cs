namespace Qplc.Compiler.PartialValues;

/// <summary>
/// The whole numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included.
/// </summary>
internal readonly record struct Interval(long Min, long Max)
{
    public bool IsEmpty => Min > Max;

    public bool IsSingleton => Min == Max;

    /// <summary>The range with each end moved to the nearest number that a counter can hold.</summary>
    public static Interval OfNats(Int128 min, Int128 max)
    {
        return new Interval(Clamp(min), Clamp(max));

        static long Clamp(Int128 value) => (long)Int128.Clamp(value, 0, PartialNat.Limit);
    }

    public bool Contains(long value) => Min <= value && value <= Max;

    public Interval Shift(long offset) => new(Min + offset, Max + offset);

    public Interval Intersect(Interval other)
    {
        var min = Math.Max(Min, other.Min);
        var max = Math.Min(Max, other.Max);
        return new Interval(min, max);
    }

    /// <summary>The smallest interval that holds both.</summary>
    public Interval Hull(Interval other)
    {
        var min = Math.Min(Min, other.Min);
        var max = Math.Max(Max, other.Max);
        return new Interval(min, max);
    }
}
