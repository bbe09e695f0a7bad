namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A list: some items that are known to be there (<see cref="PartialCons"/> and then
/// <see cref="PartialChunk"/>), in front of a run of slots of which a run-time number are used
/// (<see cref="PartialSlots"/>).
/// </summary>
internal abstract class PartialList(
    InternedType type,
    Interval lengthRange,
    int frontCount,
    ValueSummary summary
) : PartialValue(summary)
{
    public InternedType Type { get; } = type;

    /// <summary>The lengths that the whole list can have.</summary>
    public Interval LengthRange { get; } = lengthRange;

    /// <summary>How many items there are before the slots.</summary>
    public int FrontCount { get; } = frontCount;

    /// <summary>Whether it has no slots.</summary>
    public bool HasKnownLength => LengthRange.Max == FrontCount && !End.HasWires;

    /// <summary>The slots that follow the items.</summary>
    public abstract PartialSlots End { get; }

    /// <summary>One of the items before the slots.</summary>
    public abstract PartialValue ItemAt(int index);

    /// <summary>The list with one of the items before the slots replaced.</summary>
    public abstract PartialList WithItem(int index, PartialValue item);

    public (List<PartialValue> Front, PartialSlots Back) Split()
    {
        List<PartialValue> front = new((int)LengthRange.Min);
        var rest = this;
        while (rest is PartialCons cons)
        {
            front.Add(cons.Head);
            rest = cons.Tail;
        }

        while (rest is PartialChunk chunk)
        {
            chunk.AddItemsTo(front);
            rest = chunk.Tail;
        }

        return (front, End);
    }

    /// <summary>The list of these items, followed by the items of this list.</summary>
    public PartialList Prepend(IEnumerable<PartialValue> items) =>
        items.Reverse().Aggregate(this, (tail, head) => new PartialCons(head, tail));
}

internal sealed class PartialCons(PartialValue head, PartialList tail)
    : PartialList(tail.Type, tail.LengthRange.Shift(1), tail.FrontCount + 1, Summarise(head, tail))
{
    /// <summary>Walking this far along a list is cheaper than making a chunk of it.</summary>
    private const int MaxWalk = 16;

    private PartialChunk? chunked;

    public PartialValue Head { get; } = head;

    public PartialList Tail { get; } = tail;

    public override PartialSlots End { get; } = tail.End;

    /// <summary>The same list in chunks. It is kept, so that only the first index pays for it.</summary>
    public PartialChunk Chunked => chunked ??= MakeChunk();

    public override PartialValue ItemAt(int index)
    {
        if (index > MaxWalk)
            return Chunked.ItemAt(index);
        if (index == 0)
            return Head;
        return Tail.ItemAt(index - 1);
    }

    public override PartialList WithItem(int index, PartialValue item)
    {
        if (index > MaxWalk)
            return Chunked.WithItem(index, item);
        if (index == 0)
            return new PartialCons(item, Tail);
        return new PartialCons(Head, Tail.WithItem(index - 1, item));
    }

    public override PartialValue?[] Children() => [Head, Tail];

    private PartialChunk MakeChunk()
    {
        List<PartialValue> items = [];
        PartialList rest = this;
        while (rest is PartialCons cons)
        {
            items.Add(cons.Head);
            rest = (cons.Tail as PartialCons)?.chunked ?? cons.Tail;
        }

        return PartialChunk.Of(items, rest);
    }

    private static ValueSummary Summarise(PartialValue head, PartialList tail) =>
        ValueSummary.OfFold(ValueSummary.OfPair(head.Summary, tail.Summary));
}

/// <summary>
/// A list that lies in the first <see cref="Length"/> of its slots. The other slots are vacant.
/// Slot 0 holds the head, so that recursion takes the list apart and builds it for free.
/// </summary>
internal sealed class PartialSlots(InternedType type, PartialNat length, ArraySegment<PartialValue> slots)
    : PartialList(type, length.Range, frontCount: 0, Summarise(length, slots))
{
    public PartialNat Length { get; } = length;

    public ArraySegment<PartialValue> Slots { get; } = slots;

    public override PartialSlots End => this;

    public static PartialSlots Empty(InternedType type) =>
        new(type, PartialNat.Of(0), ArraySegment<PartialValue>.Empty);

    /// <summary>The wires of the slots from this index on.</summary>
    public IEnumerable<Wire> WiresFrom(long index)
    {
        var rest = Slots[(int)index..];
        return rest.SelectMany(slot => slot.Wires());
    }

    public override PartialValue ItemAt(int index) => throw new ArgumentOutOfRangeException(nameof(index));

    public override PartialList WithItem(int index, PartialValue item) =>
        throw new ArgumentOutOfRangeException(nameof(index));

    public override PartialValue?[] Children() => [Length, .. Slots];

    private static ValueSummary Summarise(PartialNat length, ArraySegment<PartialValue> slots)
    {
        var summary = length.Summary;
        foreach (var slot in slots)
            summary = ValueSummary.OfPair(summary, slot.Summary);

        var surelyUsed = slots.Take((int)length.Min);
        return summary with { MinQubits = surelyUsed.Sum(slot => slot.Summary.MinQubits) };
    }
}
