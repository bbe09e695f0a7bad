namespace Qplc.Compiler.Pooling;

/// <summary>
/// Keeps the index of each free cell, as if a wire were in it. It serves when no wire is ever
/// vacant, so that the compiler knows how many are free.
/// <code>
/// while b { new y; cx x, y; measure x; x = y }    ⇒    while b { cx q[i], q[j]; ..; i, j = j, i }
/// </code>
/// </summary>
internal sealed class SpareFreeList(Pool pool) : FreeList
{
    public override Place Vacant => throw new UnsuitablePoolException();

    public override ImmutableArray<Place> Start(List<Operation> output) =>
        [.. Enumerable.Range(0, pool.Size).Reverse().Select(Place.At)];

    public override PoolState Take(Wire wire, PoolState state, List<Operation> output)
    {
        // Paths that join keep only as many free cells as both have.
        if (state.Free.IsEmpty)
            throw new UnsuitablePoolException();
        var latest = state.Free[^1];
        return state.With(wire, latest) with { Free = state.Free[..^1] };
    }

    public override PoolState Return(List<Place> places, PoolState state, List<Operation> output) =>
        state with
        {
            Free = state.Free.AddRange(places),
        };
}
