using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// Puts a partial value into the rows of a layout. Mostly that is only bookkeeping: it says which
/// wire and which expression goes in each place. It emits operations where a wire's place depends
/// on a run-time tag.
/// <para>
/// What the layout has no room for is taken to be vacant, and is released. A caller whose layout
/// may be too small must first stop the runs that <see cref="OverflowCondition"/> names.
/// </para>
/// </summary>
internal sealed class Materialiser
{
    private readonly SpecialisationContext context;
    private readonly SymbolicState state;

    /// <summary>
    /// The live wires met so far. Those that end up in no place of the row are vacant.
    /// </summary>
    private readonly List<Wire> liveWires = [];

    private Materialiser(SpecialisationContext context, SymbolicState state)
    {
        this.context = context;
        this.state = state;
    }

    /// <param name="isPresent">
    /// Where the whole value is not vacant. By default that is everywhere.
    /// </param>
    public static Rows Materialise(
        PartialValue value,
        StorageLayout layout,
        SymbolicState state,
        SpecialisationContext context,
        Condition? isPresent = null
    )
    {
        Rows rows = new(new Wire?[layout.WireCount], new Cell?[layout.CellCount]);
        Materialiser materialiser = new(context, state);
        materialiser.Store(value, layout, new(rows.Wires, rows.Cells), isPresent ?? Condition.True);
        state.ReleaseVacant(materialiser.WiresOutside(rows.Wires));
        return rows;
    }

    private IEnumerable<Wire> WiresOutside(Wire?[] row) => liveWires.Except(row.OfType<Wire>());

    private void Store(PartialValue value, StorageLayout? layout, Places places, Condition isPresent)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Store(value, layout, places, isPresent));
            return;
        }

        switch (value, layout)
        {
            case (_, null):
                liveWires.AddRange(value.Wires());
                break;
            case (PartialQubit qubit, QubitStorage):
                places.SetWire(0, qubit.Wire);
                liveWires.Add(qubit.Wire);
                break;
            case (PartialNat number, NatStorage { CellCount: > 0 } range):
                var aboveMin = state.PathCondition.Narrow(number).Plus(-range.Min);
                places.SetFirstCell(new Cell(aboveMin.Value, isPresent));
                break;
            case (PartialReal real, RealStorage { CellCount: > 0 }):
                places.SetFirstCell(new Cell(new DeferredReal(real), isPresent));
                break;
            case (PartialPair pair, PairStorage parts):
                Store(pair.First, parts.First, places, isPresent);
                Store(pair.Second, parts.Second, places.After(parts.First), isPresent);
                break;
            case (PartialFold fold, FoldStorage level):
                Store(fold.Content, level.Content, places, isPresent);
                break;
            case (PartialSum sum, SumStorage sides):
                StoreSum(sum, sides, places, isPresent);
                break;
            case (PartialList list, ListStorage slots):
                StoreList(list, slots, places, isPresent);
                break;
            case
            (PartialUnit, UnitStorage)
            or
            (PartialNat, NatStorage)
            or
            (PartialReal, RealStorage)
            or (_, InvariantStorage):
                break;
            default:
                throw new UnreachableException("A value and its layout have different types.");
        }
    }

    private void StoreSum(PartialSum sum, SumStorage layout, Places places, Condition isPresent)
    {
        var (left, right) = state.PathCondition.PossibleSides(sum);
        var canBeLeft = left is not null && layout.Left is not null;
        var canBeRight = right is not null && layout.Right is not null;
        if (layout.HasTag)
        {
            var tag = canBeLeft && canBeRight ? sum.IsRight : Condition.Of(canBeRight);
            places.SetFirstCell(new Cell(tag, isPresent));
            places = places.SkipCells(1);
        }

        if (canBeLeft && canBeRight)
            StoreBothSides(sum, layout, places, isPresent);
        else if (canBeLeft || canBeRight)
            StoreOneSide(sum, isRight: canBeRight, layout, places, isPresent);
        else
            liveWires.AddRange(sum.Wires());
    }

    private void StoreOneSide(
        PartialSum sum,
        bool isRight,
        SumStorage layout,
        Places places,
        Condition isPresent
    )
    {
        var content = sum.Side(isRight)!;
        if (sum.Side(!isRight) is { HasWires: true } other)
            liveWires.AddRange(other.Wires().Except(content.Wires()));

        if (isRight)
            Store(content, layout.Right, places.SkipCells(layout.Left?.CellCount ?? 0), isPresent);
        else
            Store(content, layout.Left, places, isPresent);
    }

    /// <summary>
    /// The sides share the layout's wires. If they want different wires in one place, a branch on
    /// the tag moves each side's wires to a common row.
    /// </summary>
    private void StoreBothSides(PartialSum sum, SumStorage layout, Places places, Condition isPresent)
    {
        var rightCells = places.Cells[layout.Left!.CellCount..];
        var left = StoreApart(sum.Left!, layout.Left, places.Cells, isPresent & !sum.IsRight);
        var right = StoreApart(sum.Right!, layout.Right!, rightCells, isPresent & sum.IsRight);
        if (left.CanShareRowWith(right))
        {
            liveWires.AddRange(left.Materialiser.liveWires.Union(right.Materialiser.liveWires));
            for (var i = 0; i < layout.WireCount; i++)
                places.SetWire(i, left.Row[i] ?? right.Row[i]);
            return;
        }

        var common = context.NewWires(layout.WireCount);
        var whenRight = right.MoveTo(common, sum, isRight: true);
        var whenLeft = left.MoveTo(common, sum, isRight: false);
        state.Emit(new Branch(sum.IsRight, whenRight, whenLeft));
        liveWires.AddRange(common);
        for (var i = 0; i < layout.WireCount; i++)
            places.SetWire(i, common[i]);

        StoredSide StoreApart(
            PartialValue value,
            StorageLayout side,
            ArraySegment<Cell?> cells,
            Condition when
        )
        {
            Materialiser apart = new(context, new SymbolicState { PathCondition = state.PathCondition });
            var row = new Wire?[layout.WireCount];
            apart.Store(value, side, new Places(row, cells), when);
            return new StoredSide(apart, row);
        }
    }

    /// <summary>
    /// Vacant slots are stored like the others. That is harmless: their wires are all in |0⟩, and a
    /// cell that could leave its range is written only where it is present.
    /// </summary>
    private void StoreList(PartialList list, ListStorage layout, Places places, Condition isPresent)
    {
        var (front, back) = list.Split();
        var backLength = state.PathCondition.Narrow(back.Length);
        liveWires.AddRange(back.WiresFrom(backLength.Max));
        List<PartialValue> slots = [.. front, .. back.Slots[..(int)backLength.Max]];

        var length = backLength.Plus(front.Count);
        Store(length, layout.Length, places, isPresent);
        places = places.After(layout.Length);
        foreach (var (i, slot) in slots.Index())
        {
            if (i >= layout.Length.Max)
            {
                liveWires.AddRange(slot.Wires());
                continue;
            }

            Store(slot, layout.Items[i], places, isPresent & length.AtLeast(i + 1));
            places = places.After(layout.Items[i]);
        }
    }

    /// <summary>The rest of the two rows, from where the next value goes.</summary>
    private readonly record struct Places(ArraySegment<Wire?> Wires, ArraySegment<Cell?> Cells)
    {
        public Places After(StorageLayout layout) =>
            new(Wires[layout.WireCount..], Cells[layout.CellCount..]);

        public Places SkipCells(int count) => this with { Cells = Cells[count..] };

        public void SetWire(int index, Wire? wire) => Wires.AsSpan()[index] = wire;

        public void SetFirstCell(Cell cell) => Cells.AsSpan()[0] = cell;
    }

    /// <summary>One side of a sum, stored on a path and a row of its own.</summary>
    private sealed record StoredSide(Materialiser Materialiser, Wire?[] Row)
    {
        private List<Operation> Moves => Materialiser.state.Operations;

        /// <summary>
        /// Whether both are in place with no move, and no place or wire is wanted twice.
        /// </summary>
        public bool CanShareRowWith(StoredSide other)
        {
            if (Moves.Count > 0 || other.Moves.Count > 0)
                return false;

            HashSet<Wire> placed = [];
            foreach (var (mine, theirs) in Row.Zip(other.Row))
            {
                if (mine is not null && theirs is not null && mine != theirs)
                    return false;
                if ((mine ?? theirs) is { } wire && !placed.Add(wire))
                    return false;
            }

            return true;
        }

        /// <summary>The arm that takes this side from the sum's wires to the common row.</summary>
        public Block MoveTo(Wire[] common, PartialSum sum, bool isRight)
        {
            SymbolicState arm = new();
            arm.Unwrap(sum, isRight);
            arm.Operations.AddRange(Moves);
            arm.ReleaseVacant(Materialiser.WiresOutside(Row));
            Rows.MoveWires(Row, common, arm);
            return [.. arm.Operations];
        }
    }
}
