namespace Qplc.Compiler.Pooling;

/// <summary>
/// A guess at the places at the head of a loop. If the body, started from these, ends in a way that
/// they can describe, the guess is an invariant and the body serves for every iteration.
/// </summary>
/// <param name="wires">The wires that the body may move. The others keep their places.</param>
/// <param name="owners">Each register that the loop carries, and the position that it follows.</param>
internal sealed class LoopHead(
    PoolState entry,
    PoolState state,
    List<Wire> wires,
    OrderedDictionary<Register, int> owners
)
{
    public PoolState State { get; } = state;

    /// <summary>The first guess: nothing moves.</summary>
    public static LoopHead Unmoved(PoolState entry, List<Wire> wires) => new(entry, entry, wires, []);

    /// <summary>The last guess: each wire may be anywhere. It describes any end.</summary>
    /// <param name="end">Shows which places stay exact, and whether the free list survives.</param>
    public LoopHead Anywhere(PoolState end, Pool pool)
    {
        var freeCount = FreeCountWith(end);
        var row = RowOf(State, freeCount);
        var ends = RowOf(end, freeCount);
        OrderedDictionary<Register, int> registers = [];
        for (var position = 0; position < row.Length; position++)
        {
            var register = pool.NewIndex();
            registers[register] = position;
            var cells = pool.AllCells.Union(row[position].Cells).Union(ends[position].Cells);
            var isExact = row[position].IsExact && ends[position].IsExact;
            row[position] = new Place(new Number(register, 0), cells, isExact);
        }

        return new(entry, State.WithDirtOf(end).WithRow(row, wires), wires, registers);
    }

    /// <summary>A guess that also covers the way that the body ended from this one.</summary>
    public LoopHead Covering(PoolState end, Pool pool)
    {
        var freeCount = FreeCountWith(end);
        var ends = RowOf(end, freeCount).Zip(RowOf(State, freeCount), AtLeastAsGeneral);
        PlaceJoin join = new(pool, RowOf(entry, freeCount), [.. ends], isBackEdge: true);
        return new(entry, State.WithDirtOf(end).WithRow(join.Joined, wires), wires, join.Owners);
    }

    public bool Describes(PoolState end)
    {
        if (end.Free.Length < State.Free.Length || !State.Dirty.Includes(end.Dirty))
            return false;

        var row = RowOf(State, State.Free.Length);
        var ends = RowOf(end, State.Free.Length);
        return Enumerable.Range(0, row.Length).All(position => Describes(row, ends, position));
    }

    /// <summary>Later passes know a register that a loop carries by its being written before it.</summary>
    public IEnumerable<Operation> EntryMoves()
    {
        var row = RowOf(entry, State.Free.Length);
        foreach (var (register, position) in owners)
        {
            var writes = PlaceJoin.Write(register, row[position]);
            if (writes is not [Assign])
                yield return new Assign(register, new Number(null, 0));
            foreach (var write in writes)
                yield return write;
        }
    }

    /// <summary>Writes all the registers at once, since wires may have traded places.</summary>
    public List<Operation> BackEdgeMoves(PoolState end, Pool pool)
    {
        var row = RowOf(end, State.Free.Length);
        var changed = owners.Keys.Where(register => row[owners[register]].Index != register.Value);
        return ParallelMove.Sequence([.. changed], Write, newSpare: _ => pool.NewIndex());

        Block Write(Register target, Register into) => PlaceJoin.Write(into, row[owners[target]]);
    }

    private static Place AtLeastAsGeneral(Place place, Place earlier)
    {
        if (place.Index is null)
            return place;
        return new(place.Index, place.Cells.Union(earlier.Cells), place.IsExact && earlier.IsExact);
    }

    private int FreeCountWith(PoolState end) => Math.Min(State.Free.Length, end.Free.Length);

    private Place[] RowOf(PoolState point, int freeCount) => point.Row(freeCount, wires);

    private bool Describes(Place[] row, Place[] ends, int position)
    {
        var guess = row[position];
        var end = ends[position];
        if (!guess.Cells.Includes(end.Cells) || (guess.IsExact && !end.IsExact))
            return false;
        if (end.Index is null)
            return true;
        if (guess.Index?.Counter is not { } counter || !owners.TryGetValue(counter, out var owner))
            return guess.Index == end.Index || guess.Index == AtLeastAsGeneral(end, guess).SimplestIndex;

        var ownersIndex = ends[owner].Index;
        return end.Index.Counter == ownersIndex?.Counter
            && end.Index.Offset == ownersIndex?.Offset + guess.Index.Offset;
    }
}
