namespace Qplc.Compiler.Circuits;

/// <summary>Builds nested branches with a leaf for each value of a counter.</summary>
internal static class BinarySearch
{
    /// <param name="leafFor">Gives null for a value that no run has. That value is not tested for.</param>
    public static Block? Over(Register counter, long first, long last, Func<long, Block?> leafFor)
    {
        if (first > last)
            return null;
        if (first == last)
            return leafFor(first);

        var middle = first + (last - first + 1) / 2;
        var lower = Over(counter, first, middle - 1, leafFor);
        var upper = Over(counter, middle, last, leafFor);
        if (lower is not { } below || upper is not { } above)
            return lower ?? upper;

        var span = above.Concat(below).FirstOrDefault()?.Span ?? default;
        return [new Branch(new AtLeast(counter, middle), above, below) { Span = span }];
    }
}
