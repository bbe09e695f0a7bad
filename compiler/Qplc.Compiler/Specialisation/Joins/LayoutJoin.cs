using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// The join (least upper bound) of layouts: the smallest layout that has room for all that an
/// earlier one holds, and for one more value. It emits nothing. A null layout holds nothing.
/// <code>
/// nat 0..2  ⊔  5               =  nat 0..5
/// sum(qubit, -)  ⊔  right ()   =  sum(qubit, unit)
/// </code>
/// </summary>
/// <param name="known">
/// Rules out sides of sums and narrows ranges, in the values that are joined.
/// </param>
internal sealed class LayoutJoin(SpecialisationContext context, PathCondition known)
{
    /// <summary>The smallest layout for one value.</summary>
    public StorageLayout LayoutOf(PartialValue value) => Join(null, value);

    public StorageLayout Join(StorageLayout? layout, PartialValue value)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Join, layout, value);

        context.ConsumeFuel();
        if (layout is InvariantStorage invariant)
            return JoinInvariant(invariant, value);
        return value switch
        {
            PartialUnit => StorageLayout.Unit,
            PartialQubit => StorageLayout.Qubit,
            PartialNat number => JoinRange(layout as NatStorage, known.Narrow(number)),
            PartialReal real => JoinReal(layout as RealStorage, real),
            PartialPair pair => JoinPair(layout as PairStorage, pair),
            PartialSum sum => JoinSum(layout as SumStorage, sum),
            PartialFold fold => JoinFold(layout as FoldStorage, fold),
            PartialList list => JoinList(layout as ListStorage, list),
            _ => throw new UnreachableException($"Unknown value {value.GetType().Name}."),
        };
    }

    /// <summary>The smallest layout with room for all that any of these holds.</summary>
    public StorageLayout? JoinAll(IEnumerable<StorageLayout> layouts)
    {
        StorageLayout? joined = null;
        foreach (var layout in layouts)
        {
            if (joined is null)
                joined = layout;
            else if (!joined.Equals(layout))
                joined = Join(joined, MostGeneralValueOf(layout));
        }

        return joined;
    }

    private static NatStorage JoinRange(NatStorage? layout, PartialNat number) =>
        new(layout?.Range.Hull(number.Range) ?? number.Range);

    private static RealStorage JoinReal(RealStorage? layout, PartialReal value)
    {
        if (value.IsMeasured || layout?.IsFixedAt(value) == false)
            return RealStorage.Varying;
        return new RealStorage(value);
    }

    /// <summary>
    /// Its registers are new, so nothing is known of them. Its wires are never looked at.
    /// </summary>
    private PartialValue MostGeneralValueOf(StorageLayout layout) =>
        layout.ValueIn(new Wire[layout.WireCount], context.NewRegisters(NameHint.None, layout));

    private StorageLayout JoinInvariant(InvariantStorage layout, PartialValue value)
    {
        if (PartialValue.AreIdentical(layout.Value, value))
            return layout;

        // One part of a pair may still be invariant.
        if (layout.Value is PartialPair pair)
        {
            PairStorage parts = new(new InvariantStorage(pair.First), new InvariantStorage(pair.Second));
            return Join(parts, value);
        }

        // The old value is from another point of the program, where this path's facts do not hold.
        var old = new LayoutJoin(context, PathCondition.None).LayoutOf(layout.Value);
        return Join(old, value);
    }

    private PairStorage JoinPair(PairStorage? layout, PartialPair pair) =>
        new(Join(layout?.First, pair.First), Join(layout?.Second, pair.Second));

    private SumStorage JoinSum(SumStorage? layout, PartialSum sum)
    {
        var (left, right) = known.PossibleSides(sum);
        return new SumStorage(JoinIfPresent(layout?.Left, left), JoinIfPresent(layout?.Right, right));
    }

    private StorageLayout? JoinIfPresent(StorageLayout? layout, PartialValue? value)
    {
        if (value is null)
            return layout;
        return Join(layout, value);
    }

    private FoldStorage JoinFold(FoldStorage? layout, PartialFold fold)
    {
        FoldStorage joined = new(fold.Type, Join(layout?.Content, fold.Content));
        context.CheckSize(joined, fold.Type);
        return joined;
    }

    private ListStorage JoinList(ListStorage? layout, PartialList list)
    {
        var (front, back) = list.Split();
        var usedSlots = known.Narrow(back.Length);
        var length = JoinRange(layout?.Length, usedSlots.Plus(front.Count));
        List<PartialValue> items = [.. front, .. back.Slots[..(int)usedSlots.Max]];

        var slots = JoinSlotBySlot(layout?.Items ?? [], items, length.Max);
        ListStorage joined = new(list.Type, length, [.. slots]);

        context.CheckSize(joined, list.Type);
        return joined;
    }

    private IEnumerable<StorageLayout> JoinSlotBySlot(
        ImmutableArray<StorageLayout> slots,
        List<PartialValue> items,
        long count
    )
    {
        for (var i = 0; i < count; i++)
            yield return JoinIfPresent(slots.ElementAtOrDefault(i), items.ElementAtOrDefault(i))!;
    }
}
