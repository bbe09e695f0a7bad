namespace Qplc.Compiler.Shapes;

/// <summary>Some items that are known to be there, in front of a run of slots.</summary>
internal abstract class ListShape(Inductive type, long min, long max, Summary summary) : Shape(summary)
{
    public Inductive Type { get; } = type;

    public long Min { get; } = min;

    public long Max { get; } = max;

    public (List<Shape> Front, SlotsShape Back) Split()
    {
        List<Shape> front = new((int)Min);
        var list = this;
        for (; list is ConsShape cons; list = cons.Tail)
            front.Add(cons.Head);
        return (front, (SlotsShape)list);
    }

    public ListShape Behind(IEnumerable<Shape> front) =>
        front.Reverse().Aggregate(this, (tail, head) => new ConsShape(head, tail));
}

internal sealed class ConsShape(Shape head, ListShape tail)
    : ListShape(tail.Type, tail.Min + 1, tail.Max + 1, head.Summary.And(tail.Summary).Folded())
{
    public Shape Head { get; } = head;

    public ListShape Tail { get; } = tail;

    public override Shape?[] Parts() => [Head, Tail];
}

/// <summary>
/// A list in the first <see cref="Length"/> of its slots. Usually slot 0 is the head, so recursion takes it apart for free.
/// In a stack slot 0 is the last item and all slots have one form, so that a push or a pop moves no other item.
/// </summary>
internal sealed class SlotsShape(Inductive type, NatShape length, ArraySegment<Shape> slots, Form? stackItem)
    : ListShape(
        type,
        length.Min,
        length.Max,
        slots.Aggregate(length.Summary, (sum, slot) => sum.And(slot.Summary))
    )
{
    public NatShape Length { get; } = length;

    public ArraySegment<Shape> Slots { get; } = slots;

    /// <summary>The form of every slot of a stack, and null in any other list.</summary>
    public Form? StackItem { get; } = stackItem;

    public bool IsStack => StackItem is not null;

    public static SlotsShape Nil(Inductive type) =>
        new(type, NatShape.Of(0), ArraySegment<Shape>.Empty, null);

    public override Shape?[] Parts() => [Length, .. Slots];
}
