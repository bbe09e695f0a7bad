namespace Qplc.Compiler.PartialValues;

/// <summary>A length, and then as many slots as the longest list needs, with the head first.</summary>
internal sealed class ListStorage(InternedType type, NatStorage length, ImmutableArray<StorageLayout> items)
    : StorageLayout(
        items.Sum(item => (long)item.WireCount),
        length.CellCount + items.Sum(item => (long)item.CellCount),
        HashOf(length, items)
    )
{
    public InternedType Type { get; } = type;

    public NatStorage Length { get; } = length;

    /// <summary>The layout of each slot.</summary>
    public ImmutableArray<StorageLayout> Items { get; } = items;

    protected override IEnumerable<StorageLayout?> Children() => [Length, .. Items];

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        var length = (PartialNat)Length.ValueOn(wires, cells);
        cells = cells[Length.CellCount..];
        var slots = new PartialValue[Items.Length];
        foreach (var (i, slot) in Items.Index())
        {
            slots[i] = slot.ValueOn(wires, cells);
            wires = wires[slot.WireCount..];
            cells = cells[slot.CellCount..];
        }

        // With a known length every item is known to be there, so the list needs no slots.
        if (length.IsKnown)
            return PartialSlots.Empty(Type).Prepend(slots);
        return new PartialSlots(Type, length, slots);
    }

    protected override bool HasSameStructure(StorageLayout other) =>
        other is ListStorage list
        && Type == list.Type
        && Length.Equals(list.Length)
        && Items.SequenceEqual(list.Items);

    private static long HashOf(NatStorage length, ImmutableArray<StorageLayout> items)
    {
        var hash = StableHash.OfListLength(length.Hash);
        foreach (var item in items)
            hash = StableHash.Mix(hash, item.Hash);
        return hash;
    }
}
