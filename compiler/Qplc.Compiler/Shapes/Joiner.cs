using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Shapes;

/// <summary>
/// Brings the two arms of a run-time branch to one shape for each variable.
/// <code>
/// c:  v = right (w1, w2)        if c { }
/// !c: v = left w3          ⇒    else { w1 ← w3; allocate w2 }        v = c ? right (w1, w2) : left w1
/// </code>
/// </summary>
internal sealed class Joiner(Workshop shop)
{
    private const int ForkCost = 20;

    public static string Hint(Variable variable) => variable.IsTemporary ? "" : variable.Name;

    /// <summary>
    /// Runs one action where the condition holds and one where it does not. Each, like this, says whether its path goes on.
    /// </summary>
    public bool Fork(Path path, Condition condition, Func<Path, bool> whenTrue, Func<Path, bool> whenFalse)
    {
        if (path.Facts.Decide(condition) is { } known)
            return known ? whenTrue(path) : whenFalse(path);
        var span = shop.Place;
        Path then = path.Where(condition),
            otherwise = path.Where(!condition);
        return Merge(path, condition, (then, whenTrue(then)), (otherwise, whenFalse(otherwise)), span);
    }

    /// <summary>Ends a branch whose arms have been run.</summary>
    public bool Merge(
        Path path,
        Condition condition,
        (Path Path, bool GoesOn) then,
        (Path Path, bool GoesOn) otherwise,
        SourceSpan span
    )
    {
        shop.Place = span;
        shop.Spend(ForkCost + path.Variables.Count / 16);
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
            (path.Variables, path.Facts) = (survivor.Variables, survivor.Facts);
        }

        path.Operations.Add(
            new Branch(condition, [.. then.Path.Operations], [.. otherwise.Path.Operations]) { Span = span }
        );
        return then.GoesOn || otherwise.GoesOn;
    }

    /// <summary>What both arms agree on stays as it is, and only the rest is laid on rows.</summary>
    public Shape Join(string hint, Condition condition, Arm then, Arm otherwise)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Join(hint, condition, then, otherwise));
        if (then.Shape == otherwise.Shape)
            return then.Shape;
        shop.Spend();
        Shape Inner(Shape a, Shape b) => Join(hint, condition, (a, then.Path), (b, otherwise.Path));
        switch (then.Shape, otherwise.Shape)
        {
            case (PairShape a, PairShape b):
                return new PairShape(Inner(a.First, b.First), Inner(a.Second, b.Second));
            case (FoldShape a, FoldShape b):
                var content = Inner(a.Content, b.Content);
                return Checked(new FoldShape(a.Type, content));
            case (ConsShape a, ConsShape b)
                when (a.Min, a.Max) == (b.Min, b.Max) || (a.HasWires && Shape.Same(a.Head, b.Head)):
                return new ConsShape(Inner(a.Head, b.Head), (ListShape)Inner(a.Tail, b.Tail));
            case (SumShape a, SumShape b)
                when KnownSide(a, then.Path) is { } first && KnownSide(b, otherwise.Path) is { } second:
                var (x, y) = (then.Path.Open(a, first)!, otherwise.Path.Open(b, second)!);
                if (first == second)
                    return SumShape.Of(first, Inner(x, y));
                (x, y) = Overlay((x, then.Path), (y, otherwise.Path));
                return first ? new SumShape(condition, y, x) : new SumShape(!condition, x, y);
            default:
                return JoinRows(hint, condition, then, otherwise);
        }
    }

    private static bool? KnownSide(SumShape sum, Path path) =>
        path.Facts.Narrow(sum) switch
        {
            (null, _) => true,
            (_, null) => false,
            _ => null,
        };

    /// <summary>Whether the items that two lists share stand at other distances from the head, so that a stack saves moving them.</summary>
    private static bool IsShifted(Shape a, Shape b)
    {
        if (a is not ListShape { HasWires: true } || b is not ListShape { HasWires: true })
            return false;
        var (first, second) = (a.Wires(), b.Wires());
        var (shared, inPlace) = (
            first.Intersect(second).Count(),
            first.Zip(second).Count(pair => pair.First == pair.Second)
        );
        return 2 * inPlace < shared;
    }

    private FoldShape Checked(FoldShape shape)
    {
        if (shape.Summary.Nodes > shop.Options.LargestLayout)
            new Covering(shop, Facts.None).Cover(null, shape);
        return shape;
    }

    /// <summary>Puts two exclusive values on one set of wires. Those that both use stay put, and the rest are paired up.</summary>
    private (Shape Then, Shape Otherwise) Overlay(Arm then, Arm otherwise)
    {
        var (mine, theirs) = (then.Shape.Wires(), otherwise.Shape.Wires());
        shop.Spend((mine.Length + theirs.Length) / 8);
        var both = mine.Intersect(theirs).ToHashSet();
        Wire[] onlyMine = [.. mine.Where(wire => !both.Contains(wire))],
            onlyTheirs = [.. theirs.Where(wire => !both.Contains(wire))];
        Wire[] fresh =
        [
            .. Enumerable
                .Range(0, Math.Max(onlyMine.Length, onlyTheirs.Length))
                .Select(_ => shop.Names.NewWire()),
        ];
        return (Move(then, onlyMine), Move(otherwise, onlyTheirs));

        Shape Move(Arm arm, Wire[] own)
        {
            Rows.MoveTo([.. fresh.Select((_, i) => i < own.Length ? own[i] : (Wire?)null)], fresh, arm.Path);
            return own.Length == 0 ? arm.Shape : arm.Shape.Renamed(own.Zip(fresh).ToDictionary());
        }
    }

    private Shape JoinRows(string hint, Condition condition, Arm then, Arm otherwise)
    {
        var form = new Covering(shop, then.Path.Facts).Cover(null, then.Shape);
        form = new Covering(shop, otherwise.Path.Facts, IsShifted(then.Shape, otherwise.Shape)).Cover(
            form,
            otherwise.Shape
        );
        var (first, second) = (
            Spreading.Over(form, then.Shape, then.Path, shop),
            Spreading.Over(form, otherwise.Shape, otherwise.Path, shop)
        );
        Wire[] wires =
        [
            .. first.Wires.Zip(second.Wires, (x, y) => x == y && x is { } same ? same : shop.Names.NewWire()),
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
            var (here, there) = (then.Path.Facts.Simplify(x.Value), otherwise.Path.Facts.Simplify(y.Value));
            if (here == then.Path.Facts.Simplify(y.Value))
                return y.Value;
            if (there == otherwise.Path.Facts.Simplify(x.Value))
                return x.Value;
            if (here is Truth truth && there is Truth)
                return here == there ? here
                    : truth.Value ? condition
                    : !condition;
            if (
                condition is AtLeast(var counter, var least)
                && here is Number(null, var above)
                && there == new Number(null, above - 1)
                && (then.Path.Facts.RangeOf(counter).Max, otherwise.Path.Facts.RangeOf(counter).Min)
                    == (least, least - 1)
            )
                return new Number(counter, above - least);
            var register = shop.NewCell(hint, capacity);
            then.Path.Operations.AddRange(x.WriteTo(register));
            otherwise.Path.Operations.AddRange(y.WriteTo(register));
            return register.Value;
        }
    }
}
