namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A length, and then as many slots as the longest list needs. <see cref="PartialSlots"/> explains
/// the two orders that the slots can have.
/// </summary>
internal sealed class ListStorage : StorageLayout
{
    private ListStorage(
        InternedType type,
        NatStorage length,
        ImmutableArray<StorageLayout> items,
        bool isStack,
        long slotsPerItem
    )
        : base(
            slotsPerItem * items.Sum(item => (long)item.WireCount),
            length.CellCount + slotsPerItem * items.Sum(item => (long)item.CellCount),
            HashOf(length, items, isStack)
        )
    {
        Type = type;
        Length = length;
        Items = items;
        IsStack = isStack;
    }

    public InternedType Type { get; }

    public NatStorage Length { get; }

    /// <summary>
    /// The layout of each slot. A stack has just one, which serves for all its slots.
    /// </summary>
    public ImmutableArray<StorageLayout> Items { get; }

    public bool IsStack { get; }

    public static ListStorage HeadFirst(
        InternedType type,
        NatStorage length,
        IEnumerable<StorageLayout> slots
    ) => new(type, length, [.. slots], isStack: false, slotsPerItem: 1);

    public static ListStorage Stack(InternedType type, NatStorage length, StorageLayout item) =>
        new(type, length, [item], isStack: true, slotsPerItem: length.Max);

    public StorageLayout Slot(int index) => Items[IsStack ? 0 : index];

    protected override IEnumerable<StorageLayout?> Children() =>
        [Length, .. Enumerable.Range(0, (int)Length.Max).Select(Slot)];

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        var length = (PartialNat)Length.ValueOn(wires, cells);
        cells = cells[Length.CellCount..];
        var slots = new PartialValue[Length.Max];
        for (var i = 0; i < slots.Length; i++)
        {
            var slot = Slot(i);
            slots[i] = slot.ValueOn(wires, cells);
            wires = wires[slot.WireCount..];
            cells = cells[slot.CellCount..];
        }

        if (!length.IsKnown)
            return new PartialSlots(Type, length, slots, IsStack ? Items[0] : null);

        // With a known length every item is known to be there, so the list needs no slots.
        if (IsStack)
            Array.Reverse(slots);
        return PartialSlots.Empty(Type).Prepend(slots);
    }

    protected override bool HasSameStructure(StorageLayout other) =>
        other is ListStorage list
        && Type == list.Type
        && IsStack == list.IsStack
        && Length.Equals(list.Length)
        && Items.SequenceEqual(list.Items);

    private static long HashOf(NatStorage length, ImmutableArray<StorageLayout> items, bool isStack)
    {
        var hash = StableHash.OfListLength(length.Hash, isStack);
        foreach (var item in items)
            hash = StableHash.Mix(hash, item.Hash);
        return hash;
    }
}
