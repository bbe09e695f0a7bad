namespace Qplc.Compiler.PartialValues;

/// <summary>Some items that are known to be there, in front of a run of slots.</summary>
internal abstract class PartialList(InternedType type, long min, long max, Summary summary)
    : PartialValue(summary)
{
    public InternedType Type { get; } = type;

    public long Min { get; } = min;

    public long Max { get; } = max;

    public (List<PartialValue> Front, PartialSlots Back) Split()
    {
        List<PartialValue> front = new((int)Min);
        var list = this;
        for (; list is PartialCons cons; list = cons.Tail)
            front.Add(cons.Head);
        return (front, (PartialSlots)list);
    }

    public PartialList Behind(IEnumerable<PartialValue> front) =>
        front.Reverse().Aggregate(this, (tail, head) => new PartialCons(head, tail));
}

internal sealed class PartialCons(PartialValue head, PartialList tail)
    : PartialList(tail.Type, tail.Min + 1, tail.Max + 1, head.Summary.And(tail.Summary).Folded())
{
    public PartialValue Head { get; } = head;

    public PartialList Tail { get; } = tail;

    public override PartialValue?[] Parts() => [Head, Tail];
}

/// <summary>
/// A list in the first <see cref="Length"/> of its slots. Usually slot 0 is the head, so recursion takes it apart for free.
/// In a stack slot 0 is the last item and all slots have one form, so that a push or a pop moves no other item.
/// </summary>
internal sealed class PartialSlots(
    InternedType type,
    PartialNat length,
    ArraySegment<PartialValue> slots,
    StorageLayout? stackItem
)
    : PartialList(
        type,
        length.Min,
        length.Max,
        slots.Aggregate(length.Summary, (sum, slot) => sum.And(slot.Summary))
    )
{
    public PartialNat Length { get; } = length;

    public ArraySegment<PartialValue> Slots { get; } = slots;

    /// <summary>The form of every slot of a stack, and null in any other list.</summary>
    public StorageLayout? StackItem { get; } = stackItem;

    public bool IsStack => StackItem is not null;

    public static PartialSlots Nil(InternedType type) =>
        new(type, PartialNat.Of(0), ArraySegment<PartialValue>.Empty, null);

    public override PartialValue?[] Parts() => [Length, .. Slots];
}
