namespace Qplc.Compiler.Circuits;

/// <summary>Builds nested branches with a leaf for each value of a counter.</summary>
/// <param name="leafFor">Gives null for a value that no run has. That value is not tested for.</param>
internal sealed class BinarySearch(Register counter, Func<long, Block?> leafFor)
{
    /// <summary>Whether each test is of one binary digit, and not a comparison.</summary>
    public bool TestsDigits { get; init; }

    public Block? Over(long first, long last)
    {
        if (first > last)
            return null;
        if (first == last)
            return leafFor(first);

        var (middle, isUpper) = Split(first, last);
        var lower = Over(first, middle - 1);
        var upper = Over(middle, last);
        if (lower is not { } below || upper is not { } above)
            return lower ?? upper;

        var span = above.Concat(below).FirstOrDefault()?.Span ?? default;
        return [new Branch(isUpper, above, below) { Span = span }];
    }

    private (long Middle, Condition IsUpper) Split(long first, long last)
    {
        if (TestsDigits)
        {
            var digit = (int)long.Log2(first ^ last);
            return ((last >> digit) << digit, new Digit(counter, digit));
        }

        var middle = first + (last - first + 1) / 2;
        return (middle, new AtLeast(counter, middle));
    }
}
