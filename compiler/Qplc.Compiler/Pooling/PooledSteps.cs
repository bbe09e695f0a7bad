namespace Qplc.Compiler.Pooling;

/// <summary>Points gates, measurements and fences at the cells that their wires are in.</summary>
internal sealed class PooledSteps(PooledWires pooled, Pool pool)
{
    /// <summary>Null if an operand is always vacant, so that no run gets here.</summary>
    public PoolState? Rewrite(Operation operation, PoolState state, List<Operation> output)
    {
        var step = operation as Indexed ?? Indexed.Of(operation, QubitChoice.Of);
        List<QubitChoice> operands = [];
        foreach (var operand in step.Operands)
        {
            if (!pooled.Contains(operand.Candidates[0]))
            {
                operands.Add(operand);
                continue;
            }

            var places = operand.Candidates.Select(wire => state.Places[wire]).ToList();
            if (places.TrueForAll(place => place.Cells.IsEmpty))
                return null;
            operands.Add(ChoiceAmong(places, operand.Index, output));

            // The program acts only on qubits that are there.
            if (places is [{ IsExact: false } only])
                state = state.With(operand.Wire, only with { IsExact = true });
        }

        var onCells = step with { Operands = [.. operands] };
        if (onCells.WithIndices(operand => operand.Index) is not { } possible)
            return null;
        output.Add(possible.Simplified());
        return state;
    }

    /// <summary>A barrier may cover more qubits than it has to, but a delay may not.</summary>
    public PoolState RewriteFence(Fence fence, PoolState state, List<Operation> output)
    {
        var wires = fence.Wires.Where(pooled.Contains).ToList();
        var cells = CellSet.UnionOf(wires.Select(wire => state.Places[wire].Cells));
        if (fence.Delay is not null && cells.Overlaps(state.Without(wires).Held))
            throw new UnsuitablePoolException();

        var others = fence.Wires.RemoveAll(pooled.Contains);
        var covered = others.AddRange(cells.Members().Select(pool.WireOf));
        if (!covered.IsEmpty)
            output.Add(fence with { Wires = covered });
        return state;
    }

    private QubitChoice ChoiceAmong(List<Place> places, Number index, List<Operation> output)
    {
        if (places is [var only])
            return pool.ChoiceAt(only);

        var cells = CellSet.UnionOf(places.Select(place => place.Cells));
        if (places.TrueForAll(place => place.Cells.IsSingleton))
        {
            var wires = places.Select(place => pool.WireOf(place.Cells.Min));
            return new QubitChoice([.. wires], index);
        }

        var chosen = pool.NewIndex();
        var first = Math.Max(0, -index.Offset);
        var last = Math.Min(index.Counter!.Max, places.Count - 1 - index.Offset);
        output.AddRange(new BinarySearch(index.Counter, Choose).Over(first, last) ?? []);
        return pool.ChoiceAt(Place.In(chosen, cells));

        Block? Choose(long value)
        {
            var place = places[(int)(value + index.Offset)];
            if (place.Cells.IsEmpty)
                return null;
            return PlaceJoin.Write(chosen, place with { IsExact = true });
        }
    }
}
