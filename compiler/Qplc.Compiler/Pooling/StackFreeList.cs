namespace Qplc.Compiler.Pooling;

/// <summary>
/// Keeps one index, below which all cells are in use. It serves while qubits are returned in the
/// reverse of the order in which they were taken. After any other return, the index is forgotten.
/// <code>
/// while b { new y; cx head, y; l = y :: l }    ⇒    while b { cx q[top - 1], q[top]; top += 1 }
/// </code>
/// </summary>
internal sealed class StackFreeList(Pool pool) : FreeList
{
    public override ImmutableArray<Place> Start(List<Operation> output) => [Place.At(0)];

    public override PoolState Take(Wire wire, PoolState state, List<Operation> output)
    {
        if (state.Free is not [var top])
            throw new UnsuitablePoolException();

        // The pool is large enough, so no run gets here with all of it in use.
        var taken = top with { Cells = top.Cells.Intersect(pool.AllCells) };
        var next = top.Index! with { Offset = top.Index.Offset + 1 };
        Place newTop = new(next, taken.Cells.Successors(), IsExact: true);
        return state.With(wire, taken) with { Free = [newTop] };
    }

    public override PoolState Return(List<Place> places, PoolState state, List<Operation> output)
    {
        if (state.Held.IsEmpty)
            return state with { Free = [Place.At(0)] };
        if (state.Free is not [var top])
            return state;

        foreach (var place in places.OrderByDescending(place => place.Index!.Offset))
        {
            var isOnTop = place.Index == top.Index! with { Offset = top.Index.Offset - 1 };
            if (!isOnTop || !place.IsExact)
                return state with { Free = [] };
            top = place;
        }

        return state with
        {
            Free = [top],
        };
    }
}
