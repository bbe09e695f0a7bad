namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A value at compile time: its qubits are virtual wires, and each tag or number is known or is read from a register.
/// What a value leaves vacant at run time holds |0⟩ in its wires, and anything in range in its registers.
/// </summary>
internal abstract class PartialValue(Summary summary)
{
    public static readonly PartialValue Unit = new PartialUnit();

    public Summary Summary { get; } = summary;

    public bool HasWires => Summary.HasWires;

    public static PartialSum Bit(Condition value) => new(value, Unit, Unit);

    /// <summary>Whether two shapes are the same value on the same wires and registers.</summary>
    public static bool Same(PartialValue? a, PartialValue? b)
    {
        Stack<(PartialValue? A, PartialValue? B)> pending = new([(a, b)]);
        while (pending.TryPop(out var next))
        {
            if (next.A == next.B)
                continue;
            var agree =
                next.A?.Summary.Hash == next.B?.Summary.Hash
                && next switch
                {
                    (PartialQubit x, PartialQubit y) => x.Wire == y.Wire,
                    (PartialNat x, PartialNat y) => (x.Value, x.Min, x.Max) == (y.Value, y.Min, y.Max),
                    (PartialSum x, PartialSum y) => x.IsRight == y.IsRight,
                    (PartialSlots x, PartialSlots y) => x.IsStack == y.IsStack
                        && x.Slots.Count == y.Slots.Count,
                    _ => next.A?.GetType() == next.B?.GetType(),
                };
            if (!agree)
                return false;
            foreach (var parts in next.A!.Parts().Zip(next.B!.Parts()))
                pending.Push(parts);
        }

        return true;
    }

    public virtual PartialValue?[] Parts() => [];

    /// <summary>Each wire once, from left to right.</summary>
    public ImmutableArray<Wire> Wires()
    {
        if (this is PartialQubit only)
            return [only.Wire];
        List<Wire> wires = [];
        var mayRepeat = false;
        for (Stack<PartialValue?> pending = new([this]); pending.TryPop(out var shape); )
        {
            for (; shape is PartialCons { Head: PartialQubit head } cons; shape = cons.Tail)
                wires.Add(head.Wire);
            if (shape is PartialQubit qubit)
                wires.Add(qubit.Wire);
            mayRepeat |= shape is PartialSum { Left.HasWires: true, Right.HasWires: true };
            var parts = shape is { HasWires: true } ? shape.Parts() : [];
            for (var i = parts.Length - 1; i >= 0; i--)
                pending.Push(parts[i]);
        }

        return [.. mayRepeat ? wires.Distinct() : wires];
    }

    public PartialValue Renamed(IReadOnlyDictionary<Wire, Wire> names) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Renamed, names)
            : this switch
            {
                { HasWires: false } => this,
                PartialQubit qubit => names.TryGetValue(qubit.Wire, out var name)
                    ? new PartialQubit(name)
                    : this,
                PartialPair pair => new PartialPair(pair.First.Renamed(names), pair.Second.Renamed(names)),
                PartialSum sum => new PartialSum(
                    sum.IsRight,
                    sum.Left?.Renamed(names),
                    sum.Right?.Renamed(names)
                ),
                PartialFold fold => new PartialFold(fold.Type, fold.Content.Renamed(names)),
                PartialCons cons => new PartialCons(
                    cons.Head.Renamed(names),
                    (PartialList)cons.Tail.Renamed(names)
                ),
                PartialSlots list => new PartialSlots(
                    list.Type,
                    list.Length,
                    list.Slots.Select(slot => slot.Renamed(names)).ToArray(),
                    list.StackItem
                ),
                _ => throw new UnreachableException(),
            };
}

internal sealed class PartialUnit() : PartialValue(Summary.Leaf(1));

internal sealed class PartialQubit(Wire wire) : PartialValue(Summary.Leaf(2) with { HasWires = true })
{
    public Wire Wire { get; } = wire;
}

/// <summary>A <c>Nat</c>: a constant, or a binary counter plus one. The range holds wherever the value is not vacant.</summary>
internal sealed class PartialNat(Number value, long min, long max)
    : PartialValue(Summary.Leaf(Summary.Mix(min + 3, max)) with { Extent = max })
{
    public Number Value { get; } = value;

    public long Min { get; } = min;

    public long Max { get; } = max;

    public static PartialNat Of(long value) => new(new(null, value), value, value);

    public PartialNat Plus(long step) =>
        new(Value with { Offset = Value.Offset + step }, Min + step, Max + step);

    public PartialNat Within(long least, long most) => least == most ? Of(least) : new(Value, least, most);

    public Condition AtLeast(long least) =>
        least <= Min || least > Max ? Condition.Of(least <= Min)
        : Value.Counter is { } counter ? new AtLeast(counter, least - Value.Offset)
        : new Truth(Value.Offset >= least);

    public Condition Exactly(long value) =>
        value <= Min || value >= Max || Value.Counter is null
            ? AtLeast(value) & !AtLeast(value + 1)
            : new Exactly(Value.Counter, value - Value.Offset);
}

internal sealed class PartialPair(PartialValue first, PartialValue second)
    : PartialValue(first.Summary.And(second.Summary))
{
    public PartialValue First { get; } = first;

    public PartialValue Second { get; } = second;

    public override PartialValue?[] Parts() => [First, Second];
}

/// <summary>An alternative that cannot occur is null. The two may share wires.</summary>
internal sealed class PartialSum(Condition isRight, PartialValue? left, PartialValue? right)
    : PartialValue(Summary.Or(left?.Summary, right?.Summary))
{
    public Condition IsRight { get; } = isRight;

    public PartialValue? Left { get; } = left;

    public PartialValue? Right { get; } = right;

    public static PartialSum Of(bool isRight, PartialValue content) =>
        isRight ? new(Condition.True, null, content) : new(Condition.False, content, null);

    public PartialValue? Side(bool isRight) => isRight ? Right : Left;

    public override PartialValue?[] Parts() => [Left, Right];
}

/// <summary>A value of any inductive type that is neither <c>Nat</c> nor a list.</summary>
internal sealed class PartialFold(InternedType type, PartialValue content)
    : PartialValue(content.Summary.Folded())
{
    public InternedType Type { get; } = type;

    public PartialValue Content { get; } = content;

    public override PartialValue?[] Parts() => [Content];
}
