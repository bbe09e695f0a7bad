namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// The tag or number for one cell of a layout. It is vacant wherever <paramref name="IsPresent"/>
/// does not hold, and may then be out of the cell's range.
/// </summary>
internal sealed record Cell(Expression Value, Condition IsPresent)
{
    /// <summary>
    /// Whether the value is in the range of a counter even where it is vacant.
    /// </summary>
    public bool AlwaysFits(long max)
    {
        if (IsPresent == Condition.True || Value is not Number number)
            return true;
        var largest = (number.Counter?.Max ?? 0) + number.Offset;
        return number.Offset >= 0 && largest <= max;
    }

    /// <summary>
    /// The operations that store the value, and never put the register out of its range.
    /// </summary>
    public Block WriteTo(Register target)
    {
        // A constant that is out of range must be vacant in every run.
        if (Value is Number(null, var constant) && (constant < 0 || constant > target.Max))
            return [];

        Assign write = new(target, Value);
        if (AlwaysFits(target.Max))
            return [write];
        return [new Branch(IsPresent, [write], [])];
    }
}
