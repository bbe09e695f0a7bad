namespace Qplc.Compiler.PartialValues;

/// <summary>
/// What one cell of a layout holds: the tag of a sum, or a number from 0 to its maximum.
/// </summary>
internal readonly record struct CellType(bool IsTag, long Max)
{
    public static readonly CellType Tag = new(IsTag: true, Max: 1);

    /// <summary>What stands in a cell of this type that is always vacant.</summary>
    public Expression Blank => IsTag ? Condition.False : new Number(null, 0);

    public static CellType Counter(long max) => new(IsTag: false, max);

    public static CellType Of(Register register) => new(register.IsFlag, register.Max);
}
