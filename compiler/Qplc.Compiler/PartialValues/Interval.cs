namespace Qplc.Compiler.PartialValues;

/// <summary>
/// The whole numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included.
/// </summary>
internal readonly record struct Interval(long Min, long Max)
{
    public bool IsEmpty => Min > Max;

    public bool IsSingleton => Min == Max;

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
