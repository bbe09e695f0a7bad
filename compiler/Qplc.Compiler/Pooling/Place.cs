namespace Qplc.Compiler.Pooling;

/// <summary>Where in the pool a wire's qubit is, at one point of the circuit.</summary>
/// <param name="Index">
/// Is right in each run in which the wire holds a qubit. Null if there is no such run.
/// </param>
/// <param name="Cells">The values that the index may have in those runs.</param>
/// <param name="IsExact">
/// Whether the index is in its range in every run, so that it is always safe to compute. That is
/// so where the wire is known not to be vacant, or where a special index stands for vacancy.
/// </param>
internal sealed record Place(Number? Index, CellSet Cells, bool IsExact)
{
    public static readonly Place Vacant = new(Index: null, CellSet.Empty, IsExact: false);

    /// <summary>The index, as a constant if it can have only one value that matters.</summary>
    public Number? SimplestIndex
    {
        get
        {
            if (Cells.IsSingleton && !IsExact)
                return new Number(null, Cells.Min);
            return Index;
        }
    }

    /// <summary>
    /// The same place, with one cell if its index is a constant. A loop's head keeps the cells of its
    /// earlier guesses, so there may be more. If the constant is none of them, no run has a qubit here.
    /// </summary>
    public Place Narrowed()
    {
        if (Index is not { Counter: null } constant || Cells.IsEmpty)
            return this;

        var cell = Cells.Members().FirstOrDefault(each => each == constant.Offset, Cells.Min);
        return this with { Cells = CellSet.Of(cell) };
    }

    public static Place At(int cell)
    {
        Number index = new(null, cell);
        return new Place(index, CellSet.Of(cell), IsExact: true);
    }

    public static Place In(Register register, CellSet cells)
    {
        Number index = new(register, 0);
        return new Place(index, cells, IsExact: true);
    }
}
