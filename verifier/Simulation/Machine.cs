namespace Qplc.Verifier.Simulation;

/// <summary>The classical part of a branch. Dead cells are left out, so branches that differ only in them are equal.</summary>
/// <param name="Frame">The running routine, with its callers.</param>
/// <param name="Position">Its next instruction.</param>
/// <param name="Values">The contents of the classical cells of all frames.</param>
/// <param name="Defined">The cells that have been written or reset, where that is checked.</param>
internal readonly record struct Machine(Frame Frame, int Position, WordMap Values, CellSet Defined)
{
    /// <summary>The order of the text, as if each call were written out in place.</summary>
    public static int Order(Machine first, Machine second)
    {
        var (a, b, order) = (first.Frame, second.Frame, 0);
        var (i, j) = (first.Position, second.Position);
        while (!ReferenceEquals(a, b))
        {
            // The outermost difference decides, and a call comes before what is inside it.
            order =
                a.Depth != b.Depth ? a.Depth - b.Depth
                : i != j ? i - j
                : order;
            var depth = Math.Max(a.Depth, b.Depth);
            if (a.Depth == depth)
                (a, i) = (a.Caller!, a.CallPosition);
            if (b.Depth == depth)
                (b, j) = (b.Caller!, b.CallPosition);
        }

        return i != j ? i - j : order;
    }
}
