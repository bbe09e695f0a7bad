namespace Qplc.Compiler.Printing;

/// <summary>
/// A <c>def</c> returns one value. So a routine with several results packs them into an unsigned
/// integer, with the first in the lowest bits, and its caller unpacks them.
/// </summary>
internal static class ResultPacking
{
    public static string ReturnType(Routine routine)
    {
        if (routine.Results is [var only])
            return Variables.TypeOf(only);
        return $"uint[{routine.ResultWidth}]";
    }

    /// <summary>The expression that the routine returns.</summary>
    public static string Pack(Routine routine, Func<Register, string> nameOf)
    {
        if (routine.Results is [var only])
            return nameOf(only);

        List<string> fields = [];
        var shift = 0;
        foreach (var result in routine.Results)
        {
            var field = $"{ReturnType(routine)}({nameOf(result)})";
            if (shift > 0)
                field = $"({field} << {shift})";
            fields.Add(field);
            shift += result.Width;
        }

        return string.Join(" | ", fields);
    }

    /// <summary>For each result, the expression that takes it out of the returned integer.</summary>
    public static IEnumerable<string> Unpack(Routine routine, string packed)
    {
        var shift = 0;
        foreach (var result in routine.Results)
        {
            yield return Field(result, packed, shift);
            shift += result.Width;
        }
    }

    private static string Field(Register result, string packed, int shift)
    {
        if (shift > 0)
            packed = $"({packed} >> {shift})";

        var mask = (1L << result.Width) - 1;
        if (result.IsFlag)
            return $"({packed} & {mask}) != 0";
        return $"{packed} & {mask}";
    }
}
