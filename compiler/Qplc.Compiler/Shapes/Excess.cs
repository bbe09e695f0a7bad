namespace Qplc.Compiler.Shapes;

internal static class Excess
{
    /// <summary>The condition under which a shape holds a value that is too large for a form.</summary>
    public static Condition Of(Shape shape, Form? form, Facts facts)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Of(shape, form, facts));
        switch (shape, form)
        {
            case (_, null):
                return Condition.True;
            case (NatShape number, NatForm nat):
                return facts.Narrow(number).AtLeast(nat.Max + 1);
            case (PairShape pair, PairForm parts):
                return Of(pair.First, parts.First, facts) | Of(pair.Second, parts.Second, facts);
            case (FoldShape fold, FoldForm folded):
                return Of(fold.Content, folded.Content, facts);
            case (SumShape sum, SumForm sides):
                var (left, right) = facts.Narrow(sum);
                return left is null ? Of(right!, sides.Right, facts)
                    : right is null ? Of(left, sides.Left, facts)
                    : (sum.IsRight & Of(right, sides.Right, facts))
                        | (!sum.IsRight & Of(left, sides.Left, facts));
            case (ListShape list, ListForm room):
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
