using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// Makes one partial value out of those that the two arms of a branch end with, as a φ-node does.
/// It adds to each arm the moves that bring its value to the common wires and registers. What the
/// arms agree on stays where it is.
/// <code>
/// if c { v = right (w1, w2) } else { v = left w3 }
///   ⇒    if c { w4, w5 ← w1, w2 } else { w4 ← w3; allocate w5 }
///        v = right (w4, w5) if c, and otherwise left w4
/// </code>
/// In this class <c>a</c> is always from the first arm, and <c>b</c> from the second.
/// </summary>
internal sealed class ValueJoin(
    SpecialisationContext context,
    Condition condition,
    SymbolicState then,
    SymbolicState otherwise
)
{
    /// <param name="hint">Names any register that the join needs.</param>
    public PartialValue Join(PartialValue a, PartialValue b, string hint)
    {
        if (a == b)
            return a;
        if (DeepStack.IsLow)
            return JoinOnNewStack(a, b, hint);

        context.ConsumeFuel();
        switch (a, b)
        {
            case (PartialPair pairA, PartialPair pairB):
                var first = Join(pairA.First, pairB.First, hint);
                return new PartialPair(first, Join(pairA.Second, pairB.Second, hint));
            case (PartialFold foldA, PartialFold foldB):
                return JoinFolds(foldA, foldB, hint);
            case (PartialCons consA, PartialCons consB) when HeadsCorrespond(consA, consB):
                var head = Join(consA.Head, consB.Head, hint);
                return new PartialCons(head, (PartialList)Join(consA.Tail, consB.Tail, hint));
            case (PartialChunk, PartialList) or (PartialList, PartialChunk):
                return JoinIndexed((PartialList)a, (PartialList)b, hint);
            case (PartialReal realA, PartialReal realB):
                return PartialReal.Select(condition, realA, realB);
            case (PartialSum sumA, PartialSum sumB)
                when HasOneSide(sumA, then) && HasOneSide(sumB, otherwise):
                return JoinKnownSides(sumA, sumB, hint);
            default:
                // A common layout serves for every kind of value. The cases above only save moves.
                return JoinInCommonLayout(a, b, hint);
        }
    }

    private PartialValue JoinOnNewStack(PartialValue a, PartialValue b, string hint) =>
        DeepStack.Continue(() => Join(a, b, hint));

    /// <summary>
    /// If one arm has pushed an item, the head of the other list is its second item. Joining head
    /// with head would then move every item.
    /// </summary>
    private static bool HeadsCorrespond(PartialCons a, PartialCons b)
    {
        if (a.LengthRange == b.LengthRange)
            return true;
        return a.HasWires && PartialValue.AreIdentical(a.Head, b.Head);
    }

    private static bool HasOneSide(PartialSum sum, SymbolicState arm)
    {
        var (left, right) = arm.PathCondition.PossibleSides(sum);
        return left is null || right is null;
    }

    /// <summary>Lists in like chunks share most of their trees, so only the changed items are met.</summary>
    private PartialValue JoinIndexed(PartialList a, PartialList b, string hint)
    {
        if (
            a.LengthRange == b.LengthRange
            && InChunks(a) is { } x
            && InChunks(b) is { } y
            && x.Count == y.Count
        )
        {
            var tree = Join(x.Tree, y.Tree, hint);
            var tail = (PartialList)Join(x.Tail, y.Tail, hint);
            return new PartialChunk(x.Count, tree, WithoutCons(tail));
        }

        return Join(HeadOut(a), HeadOut(b), hint);

        static PartialList HeadOut(PartialList list) => (list as PartialChunk)?.ToCons() ?? list;

        static PartialChunk? InChunks(PartialList list) => WithoutCons(list) as PartialChunk;

        static PartialList WithoutCons(PartialList list) => (list as PartialCons)?.Chunked ?? list;
    }

    private PartialFold JoinFolds(PartialFold a, PartialFold b, string hint)
    {
        PartialFold joined = new(a.Type, Join(a.Content, b.Content, hint));

        // Working out the layout refuses a tree that has grown too large.
        if (joined.Summary.Nodes > Thresholds.MaxUncheckedTreeNodes)
            new LayoutJoin(context, PathCondition.None).LayoutOf(joined);
        return joined;
    }

    /// <summary>
    /// If the arms have different sides, the branch's own condition serves as the tag.
    /// </summary>
    private PartialSum JoinKnownSides(PartialSum a, PartialSum b, string hint)
    {
        var aIsRight = then.PathCondition.PossibleSides(a).Left is null;
        var bIsRight = otherwise.PathCondition.PossibleSides(b).Left is null;
        var contentA = then.Unwrap(a, aIsRight)!;
        var contentB = otherwise.Unwrap(b, bIsRight)!;
        if (aIsRight == bIsRight)
            return PartialSum.Of(aIsRight, Join(contentA, contentB, hint));

        var (movedA, movedB) = ShareWires(contentA, contentB);
        if (aIsRight)
            return new PartialSum(condition, left: movedB, right: movedA);
        return new PartialSum(!condition, left: movedA, right: movedB);
    }

    /// <summary>
    /// Puts two values on one set of wires. Those that both use stay, and the rest pair up.
    /// </summary>
    private (PartialValue A, PartialValue B) ShareWires(PartialValue a, PartialValue b)
    {
        var wiresA = a.Wires();
        var wiresB = b.Wires();
        context.ConsumeFuel((wiresA.Length + wiresB.Length) / Thresholds.ItemsPerFuel);

        var onlyA = wiresA.Except(wiresB).ToArray();
        var onlyB = wiresB.Except(wiresA).ToArray();
        var common = context.NewWires(Math.Max(onlyA.Length, onlyB.Length));
        return (MoveWires(a, onlyA, common, then), MoveWires(b, onlyB, common, otherwise));
    }

    private static PartialValue MoveWires(PartialValue value, Wire[] from, Wire[] to, SymbolicState arm)
    {
        var row = new Wire?[to.Length];
        for (var i = 0; i < from.Length; i++)
            row[i] = from[i];
        Rows.MoveWires(row, to, arm);

        if (from.Length == 0)
            return value;
        return value.RenameWires(from.Zip(to).ToDictionary());
    }

    private PartialValue JoinInCommonLayout(PartialValue a, PartialValue b, string hint)
    {
        var layoutOfA = new LayoutJoin(context, then.PathCondition).LayoutOf(a);
        LayoutJoin join = new(context, otherwise.PathCondition);
        var layout = join.Join(layoutOfA, b);
        var rowsA = Materialiser.Materialise(a, layout, then, context);
        var rowsB = Materialiser.Materialise(b, layout, otherwise, context);

        var wires = rowsA.Wires.Zip(rowsB.Wires, CommonWire).ToArray();
        Rows.MoveWires(rowsA.Wires, wires, then);
        Rows.MoveWires(rowsB.Wires, wires, otherwise);

        CellJoin cellJoin = new(context, condition, then, otherwise);
        var cells = new Expression[layout.CellCount];
        foreach (var (i, type) in layout.CellTypes().Index())
            cells[i] = cellJoin.Join(rowsA.Cells[i], rowsB.Cells[i], type, hint);
        return layout.ValueOn(wires, cells);
    }

    private Wire CommonWire(Wire? a, Wire? b)
    {
        if (a is { } wire && wire == b)
            return wire;
        return context.Names.NewWire();
    }
}
