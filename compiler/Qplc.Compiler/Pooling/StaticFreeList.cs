namespace Qplc.Compiler.Pooling;

/// <summary>
/// Takes a cell that no wire can be in, whatever was measured. It emits nothing, and serves when
/// qubits are made first and rearranged afterwards.
/// </summary>
internal sealed class StaticFreeList(Pool pool) : FreeList
{
    public override PoolState Take(Wire wire, PoolState state, List<Operation> output)
    {
        var free = pool.AllCells.Except(state.Held);
        if (free.IsEmpty)
            throw new UnsuitablePoolException();
        return state.With(wire, Place.At(free.Min));
    }

    public override PoolState Return(List<Place> places, PoolState state, List<Operation> output) => state;
}
