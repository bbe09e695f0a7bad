namespace Qplc.Compiler.Shapes;

/// <summary>
/// A value at compile time: its qubits are virtual wires, and each tag or number is known or is read from a register.
/// What a value leaves vacant at run time holds |0⟩ in its wires, and anything in range in its registers.
/// </summary>
internal abstract class Shape(Summary summary)
{
    public static readonly Shape Unit = new UnitShape();

    public Summary Summary { get; } = summary;

    public bool HasWires => Summary.HasWires;

    public static SumShape Bit(Condition value) => new(value, Unit, Unit);

    /// <summary>Whether two shapes are the same value on the same wires and registers.</summary>
    public static bool Same(Shape? a, Shape? b)
    {
        Stack<(Shape? A, Shape? B)> pending = new([(a, b)]);
        while (pending.TryPop(out var next))
        {
            if (next.A == next.B)
                continue;
            var agree =
                next.A?.Summary.Hash == next.B?.Summary.Hash
                && next switch
                {
                    (QubitShape x, QubitShape y) => x.Wire == y.Wire,
                    (NatShape x, NatShape y) => (x.Value, x.Min, x.Max) == (y.Value, y.Min, y.Max),
                    (SumShape x, SumShape y) => x.IsRight == y.IsRight,
                    (SlotsShape x, SlotsShape y) => x.IsStack == y.IsStack && x.Slots.Count == y.Slots.Count,
                    _ => next.A?.GetType() == next.B?.GetType(),
                };
            if (!agree)
                return false;
            foreach (var parts in next.A!.Parts().Zip(next.B!.Parts()))
                pending.Push(parts);
        }

        return true;
    }

    public virtual Shape?[] Parts() => [];

    /// <summary>Each wire once, from left to right.</summary>
    public ImmutableArray<Wire> Wires()
    {
        if (this is QubitShape only)
            return [only.Wire];
        List<Wire> wires = [];
        var mayRepeat = false;
        for (Stack<Shape?> pending = new([this]); pending.TryPop(out var shape); )
        {
            for (; shape is ConsShape { Head: QubitShape head } cons; shape = cons.Tail)
                wires.Add(head.Wire);
            if (shape is QubitShape qubit)
                wires.Add(qubit.Wire);
            mayRepeat |= shape is SumShape { Left.HasWires: true, Right.HasWires: true };
            var parts = shape is { HasWires: true } ? shape.Parts() : [];
            for (var i = parts.Length - 1; i >= 0; i--)
                pending.Push(parts[i]);
        }

        return [.. mayRepeat ? wires.Distinct() : wires];
    }

    public Shape Renamed(IReadOnlyDictionary<Wire, Wire> names) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Renamed, names)
            : this switch
            {
                { HasWires: false } => this,
                QubitShape qubit => names.TryGetValue(qubit.Wire, out var name) ? new QubitShape(name) : this,
                PairShape pair => new PairShape(pair.First.Renamed(names), pair.Second.Renamed(names)),
                SumShape sum => new SumShape(
                    sum.IsRight,
                    sum.Left?.Renamed(names),
                    sum.Right?.Renamed(names)
                ),
                FoldShape fold => new FoldShape(fold.Type, fold.Content.Renamed(names)),
                ConsShape cons => new ConsShape(
                    cons.Head.Renamed(names),
                    (ListShape)cons.Tail.Renamed(names)
                ),
                SlotsShape list => new SlotsShape(
                    list.Type,
                    list.Length,
                    list.Slots.Select(slot => slot.Renamed(names)).ToArray(),
                    list.StackItem
                ),
                _ => throw new UnreachableException(),
            };
}

internal sealed class UnitShape() : Shape(Summary.Leaf(1));

internal sealed class QubitShape(Wire wire) : Shape(Summary.Leaf(2) with { HasWires = true })
{
    public Wire Wire { get; } = wire;
}

/// <summary>A <c>Nat</c>: a constant, or a binary counter plus one. The range holds wherever the value is not vacant.</summary>
internal sealed class NatShape(Number value, long min, long max)
    : Shape(Summary.Leaf(Summary.Mix(min + 3, max)) with { Extent = max })
{
    public Number Value { get; } = value;

    public long Min { get; } = min;

    public long Max { get; } = max;

    public static NatShape Of(long value) => new(new(null, value), value, value);

    public NatShape Plus(long step) =>
        new(Value with { Offset = Value.Offset + step }, Min + step, Max + step);

    public NatShape Within(long least, long most) => least == most ? Of(least) : new(Value, least, most);

    public Condition AtLeast(long least) =>
        least <= Min || least > Max ? Condition.Of(least <= Min)
        : Value.Counter is { } counter ? new AtLeast(counter, least - Value.Offset)
        : new Truth(Value.Offset >= least);

    public Condition Exactly(long value) =>
        value <= Min || value >= Max || Value.Counter is null
            ? AtLeast(value) & !AtLeast(value + 1)
            : new Exactly(Value.Counter, value - Value.Offset);
}

internal sealed class PairShape(Shape first, Shape second) : Shape(first.Summary.And(second.Summary))
{
    public Shape First { get; } = first;

    public Shape Second { get; } = second;

    public override Shape?[] Parts() => [First, Second];
}

/// <summary>An alternative that cannot occur is null. The two may share wires.</summary>
internal sealed class SumShape(Condition isRight, Shape? left, Shape? right)
    : Shape(Summary.Or(left?.Summary, right?.Summary))
{
    public Condition IsRight { get; } = isRight;

    public Shape? Left { get; } = left;

    public Shape? Right { get; } = right;

    public static SumShape Of(bool isRight, Shape content) =>
        isRight ? new(Condition.True, null, content) : new(Condition.False, content, null);

    public Shape? Side(bool isRight) => isRight ? Right : Left;

    public override Shape?[] Parts() => [Left, Right];
}

/// <summary>A value of any inductive type that is neither <c>Nat</c> nor a list.</summary>
internal sealed class FoldShape(Inductive type, Shape content) : Shape(content.Summary.Folded())
{
    public Inductive Type { get; } = type;

    public Shape Content { get; } = content;

    public override Shape?[] Parts() => [Content];
}
