namespace Qplc.Compiler.PartialValues;

/// <summary>
/// The slots of a list, all on rows of one form, so that an item can be reached by a run-time index. A push or a pop uses the top
/// slot as its spare, and so takes one swap for each wire of an item and no further qubit.
/// <code>
/// [a b c _ _] + x    ⇒    swap x, slot[length]    ⇒    [a b c x _ _]
/// </code>
/// </summary>
internal sealed class SlotTable
{
    private readonly StorageLayout item;
    private readonly long?[] capacities;
    private readonly Condition isThere;
    private readonly SymbolicState path;
    private readonly SpecialisationContext context;
    private readonly List<(Wire[] Wires, Cell?[] Cells)> rows = [];

    public SlotTable(
        StorageLayout item,
        IEnumerable<PartialValue> slots,
        PartialNat length,
        Condition isThere,
        SymbolicState path,
        SpecialisationContext context
    )
    {
        (this.item, capacities, Length, this.isThere, this.path, this.context) = (
            item,
            [.. item.Capacities()],
            length,
            isThere,
            path,
            context
        );
        foreach (var slot in slots)
            rows.Add(RowOf(slot, isThere & length.AtLeast(rows.Count + 1)));
    }

    public PartialNat Length { get; private set; }

    public PartialValue[] Slots() => [.. rows.Select(ShapeOf)];

    public void Push(PartialValue value)
    {
        var top = RowOf(value, isThere);
        Swap(top.Wires, (int)Length.Min, rows.Count, -Length.Min, !Length.AtLeast(Length.Max));
        for (var i = (int)Length.Min; i < rows.Count; i++)
            rows[i] = rows[i] with
            {
                Cells = Select([(Length.AtLeast(i + 1), rows[i].Cells), (!Length.AtLeast(i + 1), top.Cells)]),
            };
        rows.Add(top);
        Length = Length.Plus(1);
    }

    /// <summary>Takes the top item of a stack. What it gives, and what it leaves, is vacant if the stack was empty.</summary>
    public PartialValue Pop()
    {
        var (wires, least) = (rows[^1].Wires, Math.Max(1, (int)Length.Min));
        var cells = Select([
            .. Enumerable
                .Range(least, rows.Count - least + 1)
                .Select(n => (Length.Exactly(n), rows[n - 1].Cells)),
        ]);
        rows.RemoveAt(rows.Count - 1);
        Swap(wires, least - 1, rows.Count, -least, Length.AtLeast(1) & !Length.AtLeast(Length.Max));
        Length = Length.Within(least, Length.Max).Plus(-1);
        return ShapeOf((wires, cells));
    }

    /// <summary>Turns a stack into a list with its head in slot 0, or the other way.</summary>
    public void Reverse()
    {
        for (var i = 0; 2 * i + 1 < rows.Count; i++)
            Swap(rows[i].Wires, i + 1, rows.Count - i, -2 * i - 2, Length.AtLeast(2 * i + 2));
        var before = rows.ToList();
        for (var i = 0; i < rows.Count && item.Cells > 0; i++)
        {
            var lengths = Enumerable.Range(i + 1, rows.Count - i).Where(n => n >= Length.Min);
            rows[i] = rows[i] with
            {
                Cells = Select([.. lengths.Select(n => (Length.Exactly(n), before[n - 1 - i].Cells))]),
            };
        }
    }

    private (Wire[] Wires, Cell?[] Cells) RowOf(PartialValue value, Condition present)
    {
        var spread = Materialiser.Materialise(item, value, path, context, present);
        return (spread.Filled(path, context.Names), spread.Cells);
    }

    private PartialValue ShapeOf((Wire[] Wires, Cell?[] Cells) row) =>
        item.On(row.Wires, row.Cells.Select((cell, i) => cell?.Value ?? Rows.Blank(capacities[i])).ToArray());

    /// <summary>
    /// Swaps a row's wires with those of the slot at <c>from + length + offset</c>, which is below <paramref name="to"/>.
    /// </summary>
    private void Swap(Wire[] wires, int from, int to, long offset, Condition when)
    {
        if (from >= to)
            return;
        context.ConsumeFuel((to - from) * wires.Length / 8);
        var index = Length.Plus(offset).Value;
        var swaps = wires.Select(
            Operation (wire, lane) =>
                to - from == 1
                    ? new Apply(StandardGate.Swap, [], [wire, rows[from].Wires[lane]])
                    {
                        Span = context.CurrentSpan,
                    }
                    : new SwapAt(wire, [.. rows[from..to].Select(row => row.Wires[lane])], index)
                    {
                        Span = context.CurrentSpan,
                    }
        );
        path.When(isThere & when, [.. swaps]);
    }

    /// <summary>The cells of the one choice whose condition holds.</summary>
    private Cell?[] Select((Condition When, Cell?[] Cells)[] choices)
    {
        context.ConsumeFuel(choices.Length * item.Cells);
        var chosen = new Cell?[item.Cells];
        var writes = choices.Select(_ => new List<Operation>()).ToArray();
        for (var i = 0; i < chosen.Length; i++)
        {
            var values = choices
                .Select(choice => choice.Cells[i]?.Value)
                .OfType<Expression>()
                .Distinct()
                .ToList();
            var register = values.Count > 1 ? context.NewCell("item", capacities[i]) : null;
            chosen[i] = values.Count == 0 ? null : new(register?.Value ?? values[0], isThere);
            foreach (var (choice, (_, cells)) in register is null ? [] : choices.Index())
                writes[choice].AddRange(cells[i]?.WriteTo(register!) ?? []);
        }

        if (
            choices is [var (first, _), var (second, _)]
            && first == !second
            && writes[0].Count + writes[1].Count > 0
        )
            path.When(isThere, new Branch(first, [.. writes[0]], [.. writes[1]]));
        else
            Array.ForEach([.. choices.Zip(writes)], choice =>
                path.When(isThere & choice.First.When, [.. choice.Second])
            );
        return chosen;
    }
}
