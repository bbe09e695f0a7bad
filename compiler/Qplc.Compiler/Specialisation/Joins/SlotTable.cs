using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// The slots of a list of run-time length, all in one layout, so that a slot can be reached by a
/// run-time index. A pushed item starts in a new top slot and is swapped down into the first vacant
/// one, and a pop does the opposite. Either takes one swap for each wire of an item, and no further
/// qubit.
/// <code>
/// push x on [a b c _ _]    ⇒    [a b c _ _ x];  swap x, slot[length]    ⇒    [a b c x _ _]
/// </code>
/// </summary>
internal sealed class SlotTable
{
    private readonly StorageLayout item;
    private readonly CellType[] cellTypes;
    private readonly Condition isPresent;
    private readonly SymbolicState state;
    private readonly SpecialisationContext context;
    private readonly List<Slot> slots = [];

    /// <param name="item">A layout with room for the value of any slot.</param>
    /// <param name="isPresent">Where the list as a whole is not vacant.</param>
    public SlotTable(
        StorageLayout item,
        IEnumerable<PartialValue> values,
        PartialNat length,
        Condition isPresent,
        SymbolicState state,
        SpecialisationContext context
    )
    {
        this.item = item;
        this.isPresent = isPresent;
        this.state = state;
        this.context = context;
        cellTypes = [.. item.CellTypes()];
        Length = length;
        foreach (var value in values)
            slots.Add(ToSlot(value, isPresent & length.AtLeast(slots.Count + 1)));
    }

    public PartialNat Length { get; private set; }

    private Condition IsFull => Length.AtLeast(Length.Max);

    public PartialValue[] Slots() => [.. slots.Select(ToValue)];

    public void Push(PartialValue value)
    {
        var top = ToSlot(value, isPresent);
        var firstMaybeVacant = (int)Length.Min;
        SwapWithSlot(top.Wires, firstMaybeVacant..slots.Count, indexFromLength: 0, when: !IsFull);
        for (var i = firstMaybeVacant; i < slots.Count; i++)
        {
            var isUsed = Length.AtLeast(i + 1);
            Choice[] oldOrNew = [new(isUsed, slots[i].Cells), new(!isUsed, top.Cells)];
            slots[i] = slots[i] with { Cells = Multiplex(oldOrNew) };
        }

        slots.Add(top);
        Length = Length.Plus(1);
    }

    /// <summary>
    /// Takes the top item. If the stack is empty, both the item and what is left are vacant.
    /// </summary>
    public PartialValue Pop()
    {
        var minLength = Math.Max(1, (int)Length.Min);
        var cells = CellsBelowLength(slots, minLength, distance: 1);
        var wires = slots[^1].Wires;
        slots.RemoveAt(slots.Count - 1);

        var isBelowTop = Length.AtLeast(1) & !IsFull;
        SwapWithSlot(wires, (minLength - 1)..slots.Count, indexFromLength: -1, when: isBelowTop);
        Length = Length.Within(minLength, Length.Max).Plus(-1);
        return ToValue(new Slot(wires, cells));
    }

    /// <summary>Turns a stack into a list with its head in slot 0, or the other way.</summary>
    public void Reverse()
    {
        // Slot i trades places with slot length - 1 - i, when that is above it.
        for (var i = 0; 2 * i + 1 < slots.Count; i++)
        {
            var partners = (i + 1)..(slots.Count - i);
            var hasPartner = Length.AtLeast(2 * i + 2);
            SwapWithSlot(slots[i].Wires, partners, indexFromLength: -1 - i, when: hasPartner);
        }

        if (item.CellCount == 0)
            return;
        List<Slot> before = [.. slots];
        for (var i = 0; i < slots.Count; i++)
        {
            var minLength = Math.Max(i + 1, (int)Length.Min);
            slots[i] = slots[i] with { Cells = CellsBelowLength(before, minLength, distance: i + 1) };
        }
    }

    private Slot ToSlot(PartialValue value, Condition isUsed)
    {
        var rows = Materialiser.Materialise(value, item, state, context, isUsed);
        return new Slot(rows.FillWires(state, context.Names), rows.Cells);
    }

    private PartialValue ToValue(Slot slot)
    {
        var cells = slot.Cells.Zip(cellTypes, (cell, type) => cell?.Value ?? type.Blank);
        return item.ValueOn(slot.Wires, cells.ToArray());
    }

    /// <summary>
    /// Swaps wires with those of slot <c>length + indexFromLength</c>, one of the candidates.
    /// </summary>
    private void SwapWithSlot(Wire[] wires, Range candidates, long indexFromLength, Condition when)
    {
        var first = candidates.Start.Value;
        var count = candidates.End.Value - first;
        if (count <= 0)
            return;

        context.ConsumeFuel(count * wires.Length / Thresholds.ItemsPerFuel);
        var candidateSlots = slots[candidates];
        var index = Length.Plus(indexFromLength - first).Value;
        List<Operation> swaps = [];
        foreach (var (lane, wire) in wires.Index())
        {
            var partners = candidateSlots.Select(slot => slot.Wires[lane]).ToImmutableArray();
            swaps.Add(Swap(wire, partners, index) with { Span = context.CurrentSpan });
        }

        state.EmitIf(isPresent & when, [.. swaps]);
    }

    public static Operation Swap(Wire wire, ImmutableArray<Wire> partners, Number index)
    {
        if (partners is [var only])
            return new Apply(StandardGate.Swap, [], [wire, only]);
        return new SwapAt(wire, partners, index);
    }

    /// <summary>
    /// The cells of slot <c>length - distance</c>, where the length is at least a minimum.
    /// </summary>
    private Cell?[] CellsBelowLength(List<Slot> table, int minLength, int distance)
    {
        List<Choice> choices = [];
        for (var length = minLength; length <= table.Count; length++)
            choices.Add(new Choice(Length.Exactly(length), table[length - distance].Cells));
        return Multiplex([.. choices]);
    }

    /// <summary>
    /// The cells of the one choice whose condition holds. A cell on which the choices differ gets a
    /// new register, which each choice writes.
    /// </summary>
    private Cell?[] Multiplex(Choice[] choices)
    {
        context.ConsumeFuel(choices.Length * item.CellCount);
        var chosen = new Cell?[item.CellCount];
        for (var i = 0; i < chosen.Length; i++)
            chosen[i] = MultiplexCell(choices, i);
        EmitWrites(choices);
        return chosen;
    }

    private Cell? MultiplexCell(Choice[] choices, int index)
    {
        var offered = choices.Select(choice => choice.Cells[index]?.Value);
        var values = offered.OfType<Expression>().Distinct().ToList();
        if (values.Count == 0)
            return null;
        if (values.Count == 1)
            return new Cell(values[0], isPresent);

        if (cellTypes[index] == CellType.Real)
            return new Cell(MultiplexReal(choices, index), isPresent);

        var register = context.NewRegister("item", cellTypes[index]);
        foreach (var choice in choices)
        {
            if (choice.Cells[index] is { } cell)
                choice.Writes.AddRange(cell.WriteTo(register));
        }

        return new Cell(register.Value, isPresent);
    }

    private static DeferredReal MultiplexReal(Choice[] choices, int index)
    {
        PartialReal? chosen = null;
        foreach (var choice in choices)
        {
            if (choice.Cells[index]?.Value is DeferredReal real)
                chosen = PartialReal.Select(choice.When, real.Value, chosen ?? real.Value);
        }

        return new DeferredReal(chosen!);
    }

    private void EmitWrites(Choice[] choices)
    {
        if (choices.All(choice => choice.Writes.Count == 0))
            return;
        if (choices is [var first, var second] && first.When == !second.When)
        {
            Branch either = new(first.When, [.. first.Writes], [.. second.Writes]);
            state.EmitIf(isPresent, either);
            return;
        }

        foreach (var choice in choices)
            state.EmitIf(isPresent & choice.When, [.. choice.Writes]);
    }

    private readonly record struct Slot(Wire[] Wires, Cell?[] Cells);

    /// <summary>
    /// One input of <see cref="Multiplex"/>, and the writes that it must make if chosen.
    /// </summary>
    private sealed record Choice(Condition When, Cell?[] Cells)
    {
        public List<Operation> Writes { get; } = [];
    }
}
