using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>The largest size that a position may have.</summary>
/// <param name="IsGrowing">
/// Whether it keeps growing, so that any growth goes straight to the limit.
/// </param>
internal readonly record struct SizeLimit(long Max, bool IsGrowing);

/// <summary>
/// The widening operator of abstract interpretation, on layouts. It hurries the search for a loop's
/// fixed point: a minimum that falls goes to zero, and a size that keeps growing goes to its limit.
/// It also cuts off whatever is past a limit, so a value that does not fit the result overflows.
/// <code>
/// nat 3..4  ∇  nat 2..5  =  nat 0..8    if the position is growing, with a limit of 8
/// </code>
/// </summary>
/// <param name="limitOf">Gives null for a position that has no limit.</param>
internal sealed class Widening(SpecialisationContext context, Func<Position, SizeLimit?> limitOf)
{
    private readonly LayoutJoin join = new(context, PathCondition.None);

    /// <param name="old">A layout that is within the limits.</param>
    /// <param name="joined">Its join with the value at the end of an iteration.</param>
    public StorageLayout Widen(StorageLayout old, StorageLayout joined) =>
        Widen(old, joined, LayoutCursor.Root) ?? old;

    /// <summary>Null when no value of the joined layout is within the limits.</summary>
    private StorageLayout? Widen(StorageLayout? old, StorageLayout? joined, LayoutCursor cursor)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Widen(old, joined, cursor));

        return joined switch
        {
            NatStorage number => WidenRange(old as NatStorage, number, cursor.PositionOf(InternedType.Nat)),
            PairStorage pair => WidenPair(old as PairStorage, pair, cursor),
            SumStorage sum => WidenSum(old as SumStorage, sum, cursor),
            FoldStorage fold => WidenFold(old as FoldStorage, fold, cursor),
            ListStorage list => WidenList(old as ListStorage, list, cursor),
            null or UnitStorage or QubitStorage or RealStorage or InvariantStorage => joined,
            _ => throw new UnreachableException($"Unknown layout {joined.GetType().Name}."),
        };
    }

    private NatStorage? WidenRange(NatStorage? old, NatStorage joined, Position position)
    {
        var range = joined.Range;
        if (joined.Min < old?.Min)
            range = range with { Min = 0 };

        if (limitOf(position) is { } limit)
        {
            var hasGrown = joined.Max > old?.Max;
            if (joined.Max > limit.Max || (limit.IsGrowing && hasGrown))
                range = range with { Max = limit.Max };
        }

        if (range.IsEmpty)
            return null;
        return new NatStorage(range);
    }

    private PairStorage? WidenPair(PairStorage? old, PairStorage joined, LayoutCursor cursor)
    {
        if (Widen(old?.First, joined.First, cursor.First) is not { } first)
            return null;
        if (Widen(old?.Second, joined.Second, cursor.Second) is not { } second)
            return null;
        return new PairStorage(first, second);
    }

    private SumStorage? WidenSum(SumStorage? old, SumStorage joined, LayoutCursor cursor)
    {
        var left = Widen(old?.Left, joined.Left, cursor.Left);
        var right = Widen(old?.Right, joined.Right, cursor.Right);
        if (left is null && right is null)
            return null;
        return new SumStorage(left, right);
    }

    /// <summary>
    /// A tree never jumps to its limit. It grows a level at a time, and is cut off there.
    /// </summary>
    private FoldStorage? WidenFold(FoldStorage? old, FoldStorage joined, LayoutCursor cursor)
    {
        var type = joined.Type;
        if (cursor.DepthIn(type) > limitOf(cursor.PositionOf(type))?.Max)
            return null;
        if (Widen(old?.Content, joined.Content, cursor.InsideTree(type)) is not { } content)
            return null;

        FoldStorage widened = new(type, content);
        context.CheckSize(widened, type);
        return widened;
    }

    private ListStorage? WidenList(ListStorage? old, ListStorage joined, LayoutCursor cursor)
    {
        var type = joined.Type;
        if (WidenRange(old?.Length, joined.Length, cursor.PositionOf(type)) is not { } length)
            return null;

        var wantedCount = (int)Math.Min(joined.Items.Length, length.Max);
        var slots = WidenSlots(old, joined, wantedCount, cursor.InsideList(type));
        if (slots.Count == 0 || slots.Count < wantedCount)
            return EndAfter(slots, type, length.Min);
        if (slots.Count < length.Max)
            return AddSlots(slots, type, length);
        return new ListStorage(type, length, [.. slots]);
    }

    /// <summary>Stops at the first slot in which no value is within the limits.</summary>
    private List<StorageLayout> WidenSlots(
        ListStorage? old,
        ListStorage joined,
        int count,
        LayoutCursor cursor
    )
    {
        var oldSlots = old?.Items ?? [];

        List<StorageLayout> slots = [];
        for (var i = 0; i < count; i++)
        {
            if (Widen(oldSlots.ElementAtOrDefault(i), joined.Items[i], cursor) is not { } slot)
                break;
            slots.Add(slot);
        }

        return slots;
    }

    private static ListStorage? EndAfter(List<StorageLayout> slots, InternedType type, long minLength)
    {
        if (minLength > slots.Count)
            return null;
        NatStorage length = new(new Interval(minLength, slots.Count));
        return new ListStorage(type, length, [.. slots]);
    }

    /// <summary>Lengthens a list with slots that have room for any item seen so far.</summary>
    private ListStorage AddSlots(List<StorageLayout> slots, InternedType type, NatStorage length)
    {
        var anyItem = join.JoinAll(slots)!;
        context.LayoutLimit.CheckList(type, length, anyItem, context.CurrentSpan);

        var added = Enumerable.Repeat(anyItem, (int)length.Max - slots.Count);
        return new ListStorage(type, length, [.. slots, .. added]);
    }
}
