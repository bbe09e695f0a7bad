namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A list: some items that are known to be there (<see cref="PartialCons"/>), in front of a run of
/// slots of which a run-time number are used (<see cref="PartialSlots"/>).
/// </summary>
internal abstract class PartialList(InternedType type, Interval lengthRange, ValueSummary summary)
    : PartialValue(summary)
{
    public InternedType Type { get; } = type;

    /// <summary>The lengths that the whole list can have.</summary>
    public Interval LengthRange { get; } = lengthRange;

    public (List<PartialValue> Front, PartialSlots Back) Split()
    {
        List<PartialValue> front = new((int)LengthRange.Min);
        var rest = this;
        while (rest is PartialCons cons)
        {
            front.Add(cons.Head);
            rest = cons.Tail;
        }

        return (front, (PartialSlots)rest);
    }

    /// <summary>The list of these items, followed by the items of this list.</summary>
    public PartialList Prepend(IEnumerable<PartialValue> items) =>
        items.Reverse().Aggregate(this, (tail, head) => new PartialCons(head, tail));
}

internal sealed class PartialCons(PartialValue head, PartialList tail)
    : PartialList(tail.Type, tail.LengthRange.Shift(1), Summarise(head, tail))
{
    public PartialValue Head { get; } = head;

    public PartialList Tail { get; } = tail;

    public override PartialValue?[] Children() => [Head, Tail];

    private static ValueSummary Summarise(PartialValue head, PartialList tail) =>
        ValueSummary.OfFold(ValueSummary.OfPair(head.Summary, tail.Summary));
}

/// <summary>
/// A list that lies in the first <see cref="Length"/> of its slots. The other slots are vacant.
/// <para>
/// Usually slot 0 holds the head, so that recursion takes the list apart and builds it for free. In
/// a <em>stack</em> slot 0 holds the last item, and all slots have one layout. A loop can then push
/// or pop an item without moving the others.
/// </para>
/// </summary>
internal sealed class PartialSlots(
    InternedType type,
    PartialNat length,
    ArraySegment<PartialValue> slots,
    StorageLayout? stackItem
) : PartialList(type, length.Range, Summarise(length, slots))
{
    public PartialNat Length { get; } = length;

    public ArraySegment<PartialValue> Slots { get; } = slots;

    /// <summary>The layout of every slot of a stack, and null in any other list.</summary>
    public StorageLayout? StackItem { get; } = stackItem;

    public bool IsStack => StackItem is not null;

    public static PartialSlots Empty(InternedType type) =>
        new(type, PartialNat.Of(0), ArraySegment<PartialValue>.Empty, stackItem: null);

    public bool IsArrangedLike(PartialSlots other) =>
        IsStack == other.IsStack && Slots.Count == other.Slots.Count;

    /// <summary>A list of the same type and arrangement.</summary>
    public PartialSlots WithSlots(PartialNat newLength, ArraySegment<PartialValue> newSlots) =>
        new(Type, newLength, newSlots, StackItem);

    /// <summary>The wires of the slots from this index on.</summary>
    public IEnumerable<Wire> WiresFrom(long index)
    {
        var rest = Slots[(int)index..];
        return rest.SelectMany(slot => slot.Wires());
    }

    public override PartialValue?[] Children() => [Length, .. Slots];

    private static ValueSummary Summarise(PartialNat length, ArraySegment<PartialValue> slots)
    {
        var summary = length.Summary;
        foreach (var slot in slots)
            summary = ValueSummary.OfPair(summary, slot.Summary);
        return summary;
    }
}
