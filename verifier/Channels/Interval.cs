namespace Qplc.Verifier.Channels;

/// <summary>Bounds on a number that may be too costly to find exactly.</summary>
internal readonly record struct Interval(double AtLeast, double AtMost)
{
    public static Interval Exactly(double value) => new(value, value);

    public Interval Times(Interval other) => new(AtLeast * other.AtLeast, AtMost * other.AtMost);

    /// <summary>Bounds on the larger of the two numbers.</summary>
    public Interval Max(Interval other) =>
        new(Math.Max(AtLeast, other.AtLeast), Math.Max(AtMost, other.AtMost));

    public Interval AsProbability() => new(Math.Min(1, AtLeast), Math.Min(1, AtMost));
}
