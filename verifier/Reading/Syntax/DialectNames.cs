namespace Qplc.Verifier.Reading.Syntax;

/// <summary>IBM's devices number their other measurements and resets, as in <c>measure_2</c>.</summary>
internal static class DialectNames
{
    public static bool IsMeasurement(string name) => IsNumbered(name, "measure_");

    public static bool IsReset(string name) => IsNumbered(name, "reset_");

    private static bool IsNumbered(string name, string prefix)
    {
        if (!name.StartsWith(prefix, StringComparison.Ordinal))
            return false;
        var number = name.AsSpan(prefix.Length);
        return !number.IsEmpty && !number.ContainsAnyExceptInRange('0', '9');
    }
}
