namespace Qplc.Compiler.Pooling;

/// <summary>
/// One way to find a free cell. The simpler ways emit less, and throw an
/// <see cref="UnsuitablePoolException"/> on a circuit that they cannot follow.
/// </summary>
internal abstract class FreeList
{
    /// <summary>The place of a wire that holds no qubit.</summary>
    public virtual Place Vacant => Place.Vacant;

    /// <summary>The first <see cref="PoolState.Free"/>.</summary>
    public virtual ImmutableArray<Place> Start(List<Operation> output) => [];

    /// <summary>Gives a cell to a wire. Its place has no cells if no run can get here.</summary>
    public abstract PoolState Take(Wire wire, PoolState state, List<Operation> output);

    /// <param name="state">Has lost the wires that were in these places.</param>
    public abstract PoolState Return(List<Place> places, PoolState state, List<Operation> output);
}
