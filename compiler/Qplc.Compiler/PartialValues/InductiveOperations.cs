using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary><c>fold</c> and <c>unfold</c> on shapes. Numbers and lists are the efficient cases of the one general mechanism.</summary>
internal sealed class InductiveOperations(SpecialisationContext context, BranchMerger joiner)
{
    private readonly Dictionary<QplType, InternedType> byStructure = new()
    {
        [QplType.Nat] = InternedType.Nat,
    };
    private readonly Dictionary<QplType, InternedType> byIdentity = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Runs a pair, its <c>right</c> and their fold into a list as one step, which long known lists spend most of their time on.
    /// </summary>
    public bool TryCons(Pair cell, Stack<Term> pending, SymbolicState path)
    {
        if (
            !pending.TryPeek(out var next)
            || next is not Inject { Side: Side.Right } right
            || right.Source != cell.Target
        )
            return false;
        pending.Pop();
        if (
            pending.TryPeek(out next)
            && next is Fold fold
            && fold.Source == right.Target
            && TypeOf(fold.Type).IsList
        )
        {
            pending.Pop();
            path.Variables[fold.Target] = new PartialCons(
                path.Take(cell.First),
                (PartialList)path.Take(cell.Second)
            );
            return true;
        }

        pending.Push(right);
        return false;
    }

    public PartialValue Fold(QplType folded, PartialValue content, SymbolicState path)
    {
        var type = TypeOf(folded);
        if (type != InternedType.Nat && !type.IsList)
            return new PartialFold(type, content);

        var sum = (PartialSum)content;
        var (left, right) = path.PathCondition.Narrow(sum);
        return left is null || right is null
            ? Construct(type, path.Open(sum, left is null)!)
            : FoldEither(type, sum, path);
    }

    public PartialValue Unfold(PartialValue shape, SymbolicState path)
    {
        switch (shape)
        {
            case PartialFold fold:
                return fold.Content;
            case PartialCons cons:
                return PartialSum.Of(true, new PartialPair(cons.Head, cons.Tail));
            case PartialNat nat:
                var number = Learn(nat, path);
                return Either(number, number.Max == 0 ? null : Predecessor(number));
            default:
                var list = (PartialSlots)shape;
                var length = Learn(list.Length, path);
                path.ReleaseVacant(list.Slots[(int)length.Max..].SelectMany(slot => slot.Wires()));
                return Either(length, length.Max == 0 ? null : TakeHead(list, length, path));
        }
    }

    private static PartialValue Construct(InternedType type, PartialValue fields) =>
        fields switch
        {
            PartialNat below => below.Plus(1),
            PartialPair cell => new PartialCons(cell.First, (PartialList)cell.Second),
            _ => type.IsList ? PartialSlots.Nil(type) : PartialNat.Of(0),
        };

    private static PartialNat Learn(PartialNat number, SymbolicState path)
    {
        path.PathCondition = path.PathCondition.With(number);
        return path.PathCondition.Narrow(number);
    }

    private static PartialNat Predecessor(PartialNat number) =>
        (number.Min > 0 ? number : number.Within(1, number.Max)).Plus(-1);

    private static PartialSum Either(PartialNat size, PartialValue? fields) =>
        new(size.AtLeast(1), size.Min == 0 ? PartialValue.Unit : null, fields);

    private InternedType TypeOf(QplType folded) =>
        byIdentity.GetValueOrDefault(folded)
        ?? (
            byIdentity[folded] = byStructure.GetValueOrDefault(folded) ?? (byStructure[folded] = new(folded))
        );

    private PartialValue FoldEither(InternedType type, PartialSum sum, SymbolicState path)
    {
        SymbolicState full = path.Where(sum.IsRight),
            empty = path.Where(!sum.IsRight);
        var (longer, none) = (
            Construct(type, full.Open(sum, true)!),
            Construct(type, empty.Open(sum, false)!)
        );
        var joined = joiner.Join("length", sum.IsRight, (longer, full), (none, empty));
        path.Operations.Add(new Branch(sum.IsRight, [.. full.Operations], [.. empty.Operations]));
        return joined;
    }

    private PartialPair TakeHead(PartialSlots list, PartialNat length, SymbolicState path)
    {
        var slots = list.Slots[..(int)length.Max];
        context.ConsumeFuel(slots.Count / 8);
        if (list.StackItem is not { } item)
            return new(slots[0], new PartialSlots(list.Type, Predecessor(length), slots[1..], null));
        SlotTable grid = new(item, slots, length, Condition.True, path, context);
        var head = grid.Pop();
        return new(head, new PartialSlots(list.Type, grid.Length, grid.Slots(), item));
    }
}
