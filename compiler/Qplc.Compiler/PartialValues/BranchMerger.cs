using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Brings the two arms of a run-time branch to one shape for each variable.
/// <code>
/// c:  v = right (w1, w2)        if c { }
/// !c: v = left w3          ⇒    else { w1 ← w3; allocate w2 }        v = c ? right (w1, w2) : left w1
/// </code>
/// </summary>
internal sealed class BranchMerger(SpecialisationContext context)
{
    private const int ForkCost = 20;

    public static string Hint(Variable variable) => variable.IsTemporary ? "" : variable.Name;

    /// <summary>
    /// Runs one action where the condition holds and one where it does not. Each, like this, says whether its path goes on.
    /// </summary>
    public bool Fork(
        SymbolicState path,
        Condition condition,
        Func<SymbolicState, bool> whenTrue,
        Func<SymbolicState, bool> whenFalse
    )
    {
        if (path.PathCondition.Decide(condition) is { } known)
            return known ? whenTrue(path) : whenFalse(path);
        var span = context.CurrentSpan;
        SymbolicState then = path.Where(condition),
            otherwise = path.Where(!condition);
        return Merge(path, condition, (then, whenTrue(then)), (otherwise, whenFalse(otherwise)), span);
    }

    /// <summary>Ends a branch whose arms have been run.</summary>
    public bool Merge(
        SymbolicState path,
        Condition condition,
        (SymbolicState Path, bool GoesOn) then,
        (SymbolicState Path, bool GoesOn) otherwise,
        SourceSpan span
    )
    {
        context.CurrentSpan = span;
        context.ConsumeFuel(ForkCost + path.Variables.Count / 16);
        var survivor = then.GoesOn ? then.Path : otherwise.Path;
        if (then.GoesOn && otherwise.GoesOn)
        {
            path.Variables = then.Path.Variables.ToDictionary(
                entry => entry.Key,
                entry =>
                    Join(
                        Hint(entry.Key),
                        condition,
                        (entry.Value, then.Path),
                        (otherwise.Path.Variables[entry.Key], otherwise.Path)
                    )
            );
        }
        else
        {
            (path.Variables, path.PathCondition) = (survivor.Variables, survivor.PathCondition);
        }

        path.Operations.Add(
            new Branch(condition, [.. then.Path.Operations], [.. otherwise.Path.Operations]) { Span = span }
        );
        return then.GoesOn || otherwise.GoesOn;
    }

    /// <summary>What both arms agree on stays as it is, and only the rest is laid on rows.</summary>
    public PartialValue Join(string hint, Condition condition, Arm then, Arm otherwise)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Join(hint, condition, then, otherwise));
        if (then.Shape == otherwise.Shape)
            return then.Shape;
        context.ConsumeFuel();
        PartialValue Inner(PartialValue a, PartialValue b) =>
            Join(hint, condition, (a, then.Path), (b, otherwise.Path));
        switch (then.Shape, otherwise.Shape)
        {
            case (PartialPair a, PartialPair b):
                return new PartialPair(Inner(a.First, b.First), Inner(a.Second, b.Second));
            case (PartialFold a, PartialFold b):
                var content = Inner(a.Content, b.Content);
                return Checked(new PartialFold(a.Type, content));
            case (PartialCons a, PartialCons b)
                when (a.Min, a.Max) == (b.Min, b.Max) || (a.HasWires && PartialValue.Same(a.Head, b.Head)):
                return new PartialCons(Inner(a.Head, b.Head), (PartialList)Inner(a.Tail, b.Tail));
            case (PartialSum a, PartialSum b)
                when KnownSide(a, then.Path) is { } first && KnownSide(b, otherwise.Path) is { } second:
                var (x, y) = (then.Path.Open(a, first)!, otherwise.Path.Open(b, second)!);
                if (first == second)
                    return PartialSum.Of(first, Inner(x, y));
                (x, y) = Overlay((x, then.Path), (y, otherwise.Path));
                return first ? new PartialSum(condition, y, x) : new PartialSum(!condition, x, y);
            default:
                return JoinRows(hint, condition, then, otherwise);
        }
    }

    private static bool? KnownSide(PartialSum sum, SymbolicState path) =>
        path.PathCondition.Narrow(sum) switch
        {
            (null, _) => true,
            (_, null) => false,
            _ => null,
        };

    /// <summary>Whether the items that two lists share stand at other distances from the head, so that a stack saves moving them.</summary>
    private static bool IsShifted(PartialValue a, PartialValue b)
    {
        if (a is not PartialList { HasWires: true } || b is not PartialList { HasWires: true })
            return false;
        var (first, second) = (a.Wires(), b.Wires());
        var (shared, inPlace) = (
            first.Intersect(second).Count(),
            first.Zip(second).Count(pair => pair.First == pair.Second)
        );
        return 2 * inPlace < shared;
    }

    private PartialFold Checked(PartialFold shape)
    {
        if (shape.Summary.Nodes > context.Options.MaxLayoutSize)
            new LayoutJoin(context, PathCondition.None).Join(null, shape);
        return shape;
    }

    /// <summary>Puts two exclusive values on one set of wires. Those that both use stay put, and the rest are paired up.</summary>
    private (PartialValue Then, PartialValue Otherwise) Overlay(Arm then, Arm otherwise)
    {
        var (mine, theirs) = (then.Shape.Wires(), otherwise.Shape.Wires());
        context.ConsumeFuel((mine.Length + theirs.Length) / 8);
        var both = mine.Intersect(theirs).ToHashSet();
        Wire[] onlyMine = [.. mine.Where(wire => !both.Contains(wire))],
            onlyTheirs = [.. theirs.Where(wire => !both.Contains(wire))];
        Wire[] fresh =
        [
            .. Enumerable
                .Range(0, Math.Max(onlyMine.Length, onlyTheirs.Length))
                .Select(_ => context.Names.NewWire()),
        ];
        return (Move(then, onlyMine), Move(otherwise, onlyTheirs));

        PartialValue Move(Arm arm, Wire[] own)
        {
            Rows.MoveTo([.. fresh.Select((_, i) => i < own.Length ? own[i] : (Wire?)null)], fresh, arm.Path);
            return own.Length == 0 ? arm.Shape : arm.Shape.Renamed(own.Zip(fresh).ToDictionary());
        }
    }

    private PartialValue JoinRows(string hint, Condition condition, Arm then, Arm otherwise)
    {
        var form = new LayoutJoin(context, then.Path.PathCondition).Join(null, then.Shape);
        form = new LayoutJoin(
            context,
            otherwise.Path.PathCondition,
            IsShifted(then.Shape, otherwise.Shape)
        ).Join(form, otherwise.Shape);
        var (first, second) = (
            Materialiser.Materialise(form, then.Shape, then.Path, context),
            Materialiser.Materialise(form, otherwise.Shape, otherwise.Path, context)
        );
        Wire[] wires =
        [
            .. first.Wires.Zip(second.Wires, (x, y) =>
                x == y && x is { } same ? same : context.Names.NewWire()
            ),
        ];
        Rows.MoveTo(first.Wires, wires, then.Path);
        Rows.MoveTo(second.Wires, wires, otherwise.Path);
        return form.On(
            wires,
            form.Capacities()
                .Select((capacity, i) => JoinCell(first.Cells[i], second.Cells[i], capacity))
                .ToArray()
        );

        Expression JoinCell(Cell? x, Cell? y, long? capacity)
        {
            if (x is null || y is null || x.Value == y.Value)
                return (x ?? y)?.Value ?? Rows.Blank(capacity);
            var (here, there) = (
                then.Path.PathCondition.Simplify(x.Value),
                otherwise.Path.PathCondition.Simplify(y.Value)
            );
            if (here == then.Path.PathCondition.Simplify(y.Value))
                return y.Value;
            if (there == otherwise.Path.PathCondition.Simplify(x.Value))
                return x.Value;
            if (here is Truth truth && there is Truth)
                return here == there ? here
                    : truth.Value ? condition
                    : !condition;
            if (
                condition is AtLeast(var counter, var least)
                && here is Number(null, var above)
                && there == new Number(null, above - 1)
                && (
                    then.Path.PathCondition.RangeOf(counter).Max,
                    otherwise.Path.PathCondition.RangeOf(counter).Min
                ) == (least, least - 1)
            )
                return new Number(counter, above - least);
            var register = context.NewCell(hint, capacity);
            then.Path.Operations.AddRange(x.WriteTo(register));
            otherwise.Path.Operations.AddRange(y.WriteTo(register));
            return register.Value;
        }
    }
}
