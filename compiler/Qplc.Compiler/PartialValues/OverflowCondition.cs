namespace Qplc.Compiler.PartialValues;

internal static class OverflowCondition
{
    /// <summary>The condition under which a shape holds a value that is too large for a form.</summary>
    public static Condition Of(PartialValue shape, StorageLayout? form, PathCondition facts)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Of(shape, form, facts));
        switch (shape, form)
        {
            case (_, null):
                return Condition.True;
            case (PartialNat number, NatStorage nat):
                return facts.Narrow(number).AtLeast(nat.Max + 1);
            case (PartialPair pair, PairStorage parts):
                return Of(pair.First, parts.First, facts) | Of(pair.Second, parts.Second, facts);
            case (PartialFold fold, FoldStorage folded):
                return Of(fold.Content, folded.Content, facts);
            case (PartialSum sum, SumStorage sides):
                var (left, right) = facts.Narrow(sum);
                return left is null ? Of(right!, sides.Right, facts)
                    : right is null ? Of(left, sides.Left, facts)
                    : (sum.IsRight & Of(right, sides.Right, facts))
                        | (!sum.IsRight & Of(left, sides.Left, facts));
            case (PartialList list, ListStorage room):
                var (front, back) = list.Split();
                var length = facts.Narrow(back.Length).Plus(front.Count);
                var items = front.Concat(back.Slots).Take((int)Math.Min(length.Max, room.Length.Max));
                var inside = items.Select((item, i) => length.AtLeast(i + 1) & Of(item, room.Slot(i), facts));
                return Condition.Any([length.AtLeast(room.Length.Max + 1), .. inside]);
            default:
                return Condition.False;
        }
    }
}
