namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Works out when a value is too large for a layout that the bound has cut short.
/// </summary>
internal static class OverflowCondition
{
    /// <summary>The run-time condition under which the value does not fit.</summary>
    /// <param name="layout">Null has room for nothing.</param>
    public static Condition Of(PartialValue value, StorageLayout? layout, PathCondition known)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Of(value, layout, known));

        return (value, layout) switch
        {
            (_, null) => Condition.True,
            (PartialNat number, NatStorage room) => known.Narrow(number).AtLeast(room.Max + 1),
            (PartialPair pair, PairStorage room) => OfPair(pair, room, known),
            (PartialFold fold, FoldStorage room) => Of(fold.Content, room.Content, known),
            (PartialSum sum, SumStorage room) => OfSum(sum, room, known),
            (PartialList list, ListStorage room) => OfList(list, room, known),
            (_, UnitStorage or QubitStorage or RealStorage or InvariantStorage) => Condition.False,
            _ => throw new UnreachableException("A value and its layout have different types."),
        };
    }

    private static Condition OfPair(PartialPair pair, PairStorage room, PathCondition known) =>
        Of(pair.First, room.First, known) | Of(pair.Second, room.Second, known);

    private static Condition OfSum(PartialSum sum, SumStorage room, PathCondition known)
    {
        var (left, right) = known.PossibleSides(sum);
        if (left is null)
            return Of(right!, room.Right, known);
        if (right is null)
            return Of(left, room.Left, known);

        var rightOverflows = sum.IsRight & Of(right, room.Right, known);
        var leftOverflows = !sum.IsRight & Of(left, room.Left, known);
        return rightOverflows | leftOverflows;
    }

    private static Condition OfList(PartialList list, ListStorage room, PathCondition known)
    {
        var (front, back) = list.Split();
        var length = known.Narrow(back.Length).Plus(front.Count);
        var storedCount = (int)Math.Min(length.Max, room.Length.Max);

        List<Condition> causes = [length.AtLeast(room.Length.Max + 1)];
        foreach (var (i, item) in front.Concat(back.Slots).Take(storedCount).Index())
            causes.Add(length.AtLeast(i + 1) & Of(item, room.Items[i], known));
        return Condition.Any([.. causes]);
    }
}
