namespace Qplc.Api;

/// <summary>Checks the value of an option as it is set.</summary>
internal static class Require
{
    public static double? Probability(double? value)
    {
        if (value is not (null or (>= 0 and <= 1)))
            throw new ArgumentOutOfRangeException(nameof(value), "A probability is from 0 to 1.");
        return value;
    }

    public static T? AtLeast<T>(T? value, T min)
        where T : struct, IComparable<T>
    {
        if (value is { } given)
            ArgumentOutOfRangeException.ThrowIfLessThan(given, min, nameof(value));
        return value;
    }
}
