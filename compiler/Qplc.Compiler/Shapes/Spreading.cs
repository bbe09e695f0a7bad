namespace Qplc.Compiler.Shapes;

/// <summary>
/// Lays a shape on the rows of a form, and emits any moves that depend on a tag or a length. What the form has no room for is
/// taken to be vacant: see <see cref="Excess"/>.
/// </summary>
internal sealed class Spreading(Workshop shop, Path path)
{
    /// <summary>The live wires met so far. Those that end in no row are vacant.</summary>
    private readonly List<Wire> held = [];

    public static Rows Over(Form form, Shape shape, Path path, Workshop shop, Condition? isThere = null)
    {
        Rows rows = new(new Wire?[form.Width], new Cell?[form.Cells]);
        Spreading spreading = new(shop, path);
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
        Shape shape,
        Form? form,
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
            case (QubitShape qubit, QubitForm):
                wires[0] = qubit.Wire;
                held.Add(qubit.Wire);
                break;
            case (NatShape number, NatForm { Cells: > 0 } nat):
                cells[0] = new(path.Facts.Narrow(number).Plus(-nat.Min).Value, isThere);
                break;
            case (PairShape pair, PairForm parts):
                Spread(pair.First, parts.First, wires, cells, isThere);
                Spread(
                    pair.Second,
                    parts.Second,
                    wires[parts.First.Width..],
                    cells[parts.First.Cells..],
                    isThere
                );
                break;
            case (FoldShape fold, FoldForm folded):
                Spread(fold.Content, folded.Content, wires, cells, isThere);
                break;
            case (SumShape sum, SumForm sides):
                SpreadSum(sum, sides, wires, cells, isThere);
                break;
            case (ListShape list, ListForm room):
                SpreadList(list, room, wires, cells, isThere);
                break;
        }
    }

    private void SpreadSum(
        SumShape sum,
        SumForm form,
        ArraySegment<Wire?> wires,
        ArraySegment<Cell?> cells,
        Condition isThere
    )
    {
        var (left, right) = path.Facts.Narrow(sum);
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
        SumShape sum,
        (Form Form, ArraySegment<Cell?> Cells) left,
        (Form Form, ArraySegment<Cell?> Cells) right,
        ArraySegment<Wire?> wires,
        Condition isThere
    )
    {
        var (onLeft, onRight) = (path.Aside(), path.Aside());
        Spreading first = new(shop, onLeft),
            second = new(shop, onRight);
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

        Wire[] fresh = [.. leftRow.Select(_ => shop.Names.NewWire())];
        path.Operations.Add(
            new Branch(sum.IsRight, Arm(true, rightRow, second, onRight), Arm(false, leftRow, first, onLeft))
        );
        held.AddRange(fresh);
        for (var i = 0; i < wires.Count; i++)
            wires[i] = fresh[i];

        ImmutableArray<Operation> Arm(bool isRight, Wire?[] row, Spreading spreading, Path moves)
        {
            Path arm = new();
            arm.Open(sum, isRight);
            arm.Operations.AddRange(moves.Operations);
            arm.ReleaseVacant(spreading.held.Except(row.OfType<Wire>()));
            Rows.MoveTo(row, fresh, arm);
            return [.. arm.Operations];
        }
    }

    // Moves inside a vacant slot are harmless: its wires are all |0⟩, and whatever could leave a range tests that it is there.
    private void SpreadList(
        ListShape list,
        ListForm form,
        ArraySegment<Wire?> wires,
        ArraySegment<Cell?> cells,
        Condition isThere
    )
    {
        var (front, back) = list.Split();
        var count = path.Facts.Narrow(back.Length);
        held.AddRange(back.Slots[(int)count.Max..].SelectMany(slot => slot.Wires()));
        var length = count.Plus(front.Count);
        List<Shape> slots = [.. back.Slots[..(int)count.Max]];
        if (count.Min == count.Max)
        {
            slots = [.. front, .. back.IsStack ? Enumerable.Reverse(slots) : slots];
            if (form.IsStack)
                slots.Reverse();
        }
        else if (form.Length.Max > 0 && (form.IsStack ? !back.IsStack || front.Count > 0 : back.IsStack))
        {
            Grid grid = new(
                form.IsStack ? form.Items[0] : back.StackItem!,
                slots,
                count,
                isThere,
                path,
                shop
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
