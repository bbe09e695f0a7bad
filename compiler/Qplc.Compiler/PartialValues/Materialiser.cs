namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Lays a shape on the rows of a form, and emits any moves that depend on a tag or a length. What the form has no room for is
/// taken to be vacant: see <see cref="OverflowCondition"/>.
/// </summary>
internal sealed class Materialiser(SpecialisationContext context, SymbolicState path)
{
    /// <summary>The live wires met so far. Those that end in no row are vacant.</summary>
    private readonly List<Wire> held = [];

    public static Rows Materialise(
        StorageLayout form,
        PartialValue shape,
        SymbolicState path,
        SpecialisationContext context,
        Condition? isThere = null
    )
    {
        Rows rows = new(new Wire?[form.Width], new Cell?[form.Cells]);
        Materialiser spreading = new(context, path);
        spreading.Spread(shape, form, rows.Wires, rows.Cells, isThere ?? Condition.True);
        path.ReleaseVacant(spreading.held.Except(rows.Wires.OfType<Wire>()));
        return rows;
    }

    private static bool Agree(Wire?[] left, Wire?[] right)
    {
        var used = left.Zip(right, (l, r) => l ?? r).OfType<Wire>().ToList();
        return left.Zip(right)
                .All(both => both.First is null || both.Second is null || both.First == both.Second)
            && used.Distinct().Count() == used.Count;
    }

    private void Spread(
        PartialValue shape,
        StorageLayout? form,
        ArraySegment<Wire?> wires,
        ArraySegment<Cell?> cells,
        Condition isThere
    )
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Spread(shape, form, wires, cells, isThere));
            return;
        }

        switch (shape, form)
        {
            case (_, null):
                held.AddRange(shape.Wires());
                break;
            case (PartialQubit qubit, QubitStorage):
                wires[0] = qubit.Wire;
                held.Add(qubit.Wire);
                break;
            case (PartialNat number, NatStorage { Cells: > 0 } nat):
                cells[0] = new(path.PathCondition.Narrow(number).Plus(-nat.Min).Value, isThere);
                break;
            case (PartialPair pair, PairStorage parts):
                Spread(pair.First, parts.First, wires, cells, isThere);
                Spread(
                    pair.Second,
                    parts.Second,
                    wires[parts.First.Width..],
                    cells[parts.First.Cells..],
                    isThere
                );
                break;
            case (PartialFold fold, FoldStorage folded):
                Spread(fold.Content, folded.Content, wires, cells, isThere);
                break;
            case (PartialSum sum, SumStorage sides):
                SpreadSum(sum, sides, wires, cells, isThere);
                break;
            case (PartialList list, ListStorage room):
                SpreadList(list, room, wires, cells, isThere);
                break;
        }
    }

    private void SpreadSum(
        PartialSum sum,
        SumStorage form,
        ArraySegment<Wire?> wires,
        ArraySegment<Cell?> cells,
        Condition isThere
    )
    {
        var (left, right) = path.PathCondition.Narrow(sum);
        (left, right) = (form.Left is null ? null : left, form.Right is null ? null : right);
        if (form is { Left: not null, Right: not null })
        {
            cells[0] = new(left is null || right is null ? new Truth(left is null) : sum.IsRight, isThere);
            cells = cells[1..];
        }

        var rightCells = cells[(form.Left?.Cells ?? 0)..];
        if (left is not null && right is not null)
        {
            SpreadEither(sum, (form.Left!, cells), (form.Right!, rightCells), wires[..form.Width], isThere);
        }
        else if ((left ?? right) is { } only)
        {
            if (sum.Side(left is not null) is { HasWires: true } other)
                held.AddRange(other.Wires().Except(only.Wires()));
            Spread(
                only,
                left is null ? form.Right : form.Left,
                wires,
                left is null ? rightCells : cells,
                isThere
            );
        }
        else
        {
            held.AddRange(sum.Wires());
        }
    }

    /// <summary>Each alternative is spread on a path of its own, because its wires may be the other's too.</summary>
    private void SpreadEither(
        PartialSum sum,
        (StorageLayout Form, ArraySegment<Cell?> Cells) left,
        (StorageLayout Form, ArraySegment<Cell?> Cells) right,
        ArraySegment<Wire?> wires,
        Condition isThere
    )
    {
        var (onLeft, onRight) = (path.Aside(), path.Aside());
        Materialiser first = new(context, onLeft),
            second = new(context, onRight);
        Wire?[] leftRow = new Wire?[wires.Count],
            rightRow = new Wire?[wires.Count];
        first.Spread(sum.Left!, left.Form, leftRow, left.Cells, isThere & !sum.IsRight);
        second.Spread(sum.Right!, right.Form, rightRow, right.Cells, isThere & sum.IsRight);
        if (onLeft.Operations.Count + onRight.Operations.Count == 0 && Agree(leftRow, rightRow))
        {
            held.AddRange(first.held.Union(second.held));
            for (var i = 0; i < wires.Count; i++)
                wires[i] = leftRow[i] ?? rightRow[i];
            return;
        }

        Wire[] fresh = [.. leftRow.Select(_ => context.Names.NewWire())];
        path.Operations.Add(
            new Branch(sum.IsRight, Arm(true, rightRow, second, onRight), Arm(false, leftRow, first, onLeft))
        );
        held.AddRange(fresh);
        for (var i = 0; i < wires.Count; i++)
            wires[i] = fresh[i];

        ImmutableArray<Operation> Arm(bool isRight, Wire?[] row, Materialiser spreading, SymbolicState moves)
        {
            SymbolicState arm = new();
            arm.Open(sum, isRight);
            arm.Operations.AddRange(moves.Operations);
            arm.ReleaseVacant(spreading.held.Except(row.OfType<Wire>()));
            Rows.MoveTo(row, fresh, arm);
            return [.. arm.Operations];
        }
    }

    // Moves inside a vacant slot are harmless: its wires are all |0⟩, and whatever could leave a range tests that it is there.
    private void SpreadList(
        PartialList list,
        ListStorage form,
        ArraySegment<Wire?> wires,
        ArraySegment<Cell?> cells,
        Condition isThere
    )
    {
        var (front, back) = list.Split();
        var count = path.PathCondition.Narrow(back.Length);
        held.AddRange(back.Slots[(int)count.Max..].SelectMany(slot => slot.Wires()));
        var length = count.Plus(front.Count);
        List<PartialValue> slots = [.. back.Slots[..(int)count.Max]];
        if (count.Min == count.Max)
        {
            slots = [.. front, .. back.IsStack ? Enumerable.Reverse(slots) : slots];
            if (form.IsStack)
                slots.Reverse();
        }
        else if (form.Length.Max > 0 && (form.IsStack ? !back.IsStack || front.Count > 0 : back.IsStack))
        {
            SlotTable grid = new(
                form.IsStack ? form.Items[0] : back.StackItem!,
                slots,
                count,
                isThere,
                path,
                context
            );
            if (form.IsStack != back.IsStack)
                grid.Reverse();
            foreach (var item in form.IsStack ? Enumerable.Reverse(front) : [])
                grid.Push(item);
            slots = [.. form.IsStack ? [] : front, .. grid.Slots()];
        }
        else
        {
            slots.InsertRange(0, front);
        }

        Spread(length, form.Length, wires, cells, isThere);
        cells = cells[form.Length.Cells..];
        foreach (var (i, slot) in slots.Index())
        {
            var item = i < form.Length.Max ? form.Slot(i) : null;
            Spread(slot, item, wires, cells, isThere & length.AtLeast(i + 1));
            (wires, cells) = (wires[(item?.Width ?? 0)..], cells[(item?.Cells ?? 0)..]);
        }
    }
}
