using Qplc.Language.Core;

namespace Qplc.Compiler.Shapes;

/// <summary><c>fold</c> and <c>unfold</c> on shapes. Numbers and lists are the efficient cases of the one general mechanism.</summary>
internal sealed class Inductives(Workshop shop, Joiner joiner)
{
    private readonly Dictionary<QplType, Inductive> byStructure = new() { [QplType.Nat] = Inductive.Nat };
    private readonly Dictionary<QplType, Inductive> byIdentity = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// Runs a pair, its <c>right</c> and their fold into a list as one step, which long known lists spend most of their time on.
    /// </summary>
    public bool TryCons(Pair cell, Stack<Term> pending, Path path)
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
            path.Variables[fold.Target] = new ConsShape(
                path.Take(cell.First),
                (ListShape)path.Take(cell.Second)
            );
            return true;
        }

        pending.Push(right);
        return false;
    }

    public Shape Fold(QplType folded, Shape content, Path path)
    {
        var type = TypeOf(folded);
        if (type != Inductive.Nat && !type.IsList)
            return new FoldShape(type, content);

        var sum = (SumShape)content;
        var (left, right) = path.Facts.Narrow(sum);
        return left is null || right is null
            ? Construct(type, path.Open(sum, left is null)!)
            : FoldEither(type, sum, path);
    }

    public Shape Unfold(Shape shape, Path path)
    {
        switch (shape)
        {
            case FoldShape fold:
                return fold.Content;
            case ConsShape cons:
                return SumShape.Of(true, new PairShape(cons.Head, cons.Tail));
            case NatShape nat:
                var number = Learn(nat, path);
                return Either(number, number.Max == 0 ? null : Predecessor(number));
            default:
                var list = (SlotsShape)shape;
                var length = Learn(list.Length, path);
                path.ReleaseVacant(list.Slots[(int)length.Max..].SelectMany(slot => slot.Wires()));
                return Either(length, length.Max == 0 ? null : TakeHead(list, length, path));
        }
    }

    private static Shape Construct(Inductive type, Shape fields) =>
        fields switch
        {
            NatShape below => below.Plus(1),
            PairShape cell => new ConsShape(cell.First, (ListShape)cell.Second),
            _ => type.IsList ? SlotsShape.Nil(type) : NatShape.Of(0),
        };

    private static NatShape Learn(NatShape number, Path path)
    {
        path.Facts = path.Facts.With(number);
        return path.Facts.Narrow(number);
    }

    private static NatShape Predecessor(NatShape number) =>
        (number.Min > 0 ? number : number.Within(1, number.Max)).Plus(-1);

    private static SumShape Either(NatShape size, Shape? fields) =>
        new(size.AtLeast(1), size.Min == 0 ? Shape.Unit : null, fields);

    private Inductive TypeOf(QplType folded) =>
        byIdentity.GetValueOrDefault(folded)
        ?? (
            byIdentity[folded] = byStructure.GetValueOrDefault(folded) ?? (byStructure[folded] = new(folded))
        );

    private Shape FoldEither(Inductive type, SumShape sum, Path path)
    {
        Path full = path.Where(sum.IsRight),
            empty = path.Where(!sum.IsRight);
        var (longer, none) = (
            Construct(type, full.Open(sum, true)!),
            Construct(type, empty.Open(sum, false)!)
        );
        var joined = joiner.Join("length", sum.IsRight, (longer, full), (none, empty));
        path.Operations.Add(new Branch(sum.IsRight, [.. full.Operations], [.. empty.Operations]));
        return joined;
    }

    private PairShape TakeHead(SlotsShape list, NatShape length, Path path)
    {
        var slots = list.Slots[..(int)length.Max];
        shop.Spend(slots.Count / 8);
        if (list.StackItem is not { } item)
            return new(slots[0], new SlotsShape(list.Type, Predecessor(length), slots[1..], null));
        Grid grid = new(item, slots, length, Condition.True, path, shop);
        var head = grid.Pop();
        return new(head, new SlotsShape(list.Type, grid.Length, grid.Slots(), item));
    }
}
