namespace Qplc.Compiler.PartialValues;

internal enum CellKind
{
    Tag,
    Counter,
    Real,
}

/// <summary>
/// What one cell of a layout holds: the tag of a sum, a number from 0 to its maximum, or a real.
/// </summary>
internal readonly record struct CellType(CellKind Kind, long Max)
{
    public static readonly CellType Tag = new(CellKind.Tag, Max: 1);
    public static readonly CellType Real = new(CellKind.Real, Max: 0);

    /// <summary>What stands in a cell of this type that is always vacant.</summary>
    public Expression Blank =>
        Kind switch
        {
            CellKind.Tag => Condition.False,
            CellKind.Counter => new Number(null, 0),
            _ => new DeferredReal(new KnownReal(0)),
        };

    public static CellType Counter(long max) => new(CellKind.Counter, max);
}
