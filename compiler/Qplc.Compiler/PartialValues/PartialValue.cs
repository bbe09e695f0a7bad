namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A partially static value: what the compiler knows of a value. Its qubits are virtual wires, and
/// each tag or number in it is either known or read from a register at run time.
/// <para>
/// A part that a run does not use, such as the side of a sum that was not taken or a slot past the
/// end of a list, is <em>vacant</em>. Vacant wires are always in |0⟩. Vacant registers hold
/// anything in their range.
/// </para>
/// </summary>
internal abstract class PartialValue(ValueSummary summary)
{
    public static readonly PartialValue Unit = new PartialUnit();

    private static readonly PartialSum Set = PartialSum.Of(isRight: true, Unit);
    private static readonly PartialSum Clear = PartialSum.Of(isRight: false, Unit);

    public ValueSummary Summary { get; } = summary;

    public bool HasWires => Summary.MaxQubits > 0;

    public static PartialSum Bit(Condition value)
    {
        if (value is Truth truth)
            return truth.Value ? Set : Clear;
        return new PartialSum(value, Unit, Unit);
    }

    /// <summary>Whether two values are the same, and on the same wires and registers.</summary>
    public static bool AreIdentical(PartialValue first, PartialValue second)
    {
        Stack<(PartialValue?, PartialValue?)> pending = new([(first, second)]);
        while (pending.TryPop(out var next))
        {
            var (one, other) = InOneForm(next);
            if (one == other)
                continue;
            if (one is null || other is null || !HaveSameRoot(one, other))
                return false;
            foreach (var children in one.Children().Zip(other.Children()))
                pending.Push(children);
        }

        return true;
    }

    /// <summary>The values directly inside it. A side of a sum that cannot occur is null.</summary>
    public abstract PartialValue?[] Children();

    /// <summary>Each of its wires once, from left to right.</summary>
    public ImmutableArray<Wire> Wires()
    {
        if (this is PartialQubit only)
            return [only.Wire];

        List<Wire> wires = [];
        var mayRepeat = false;
        Stack<PartialValue?> pending = new([this]);
        while (pending.TryPop(out var value))
        {
            // Long lists of qubits are the common case, and need no stack.
            while (value is PartialCons { Head: PartialQubit head } cons)
            {
                wires.Add(head.Wire);
                value = cons.Tail;
            }

            if (value is not { HasWires: true })
                continue;
            if (value is PartialQubit qubit)
                wires.Add(qubit.Wire);
            mayRepeat |= value is PartialSum { Left.HasWires: true, Right.HasWires: true };

            var children = value.Children();
            for (var i = children.Length - 1; i >= 0; i--)
                pending.Push(children[i]);
        }

        if (mayRepeat)
            return [.. wires.Distinct()];
        return [.. wires];
    }

    /// <summary>The same value on other wires. A wire that has no new name stays.</summary>
    public PartialValue RenameWires(IReadOnlyDictionary<Wire, Wire> names)
    {
        if (!HasWires)
            return this;
        if (DeepStack.IsLow)
            return DeepStack.Continue(RenameWires, names);

        switch (this)
        {
            case PartialQubit qubit when names.TryGetValue(qubit.Wire, out var renamed):
                return new PartialQubit(renamed);
            case PartialQubit:
                return this;
            case PartialPair pair:
                return new PartialPair(pair.First.RenameWires(names), pair.Second.RenameWires(names));
            case PartialSum sum:
                var left = sum.Left?.RenameWires(names);
                return new PartialSum(sum.IsRight, left, sum.Right?.RenameWires(names));
            case PartialFold fold:
                return new PartialFold(fold.Type, fold.Content.RenameWires(names));
            case PartialCons cons:
                var head = cons.Head.RenameWires(names);
                return new PartialCons(head, (PartialList)cons.Tail.RenameWires(names));
            case PartialChunk chunk:
                var tree = chunk.Tree.RenameWires(names);
                return new PartialChunk(chunk.Count, tree, (PartialList)chunk.Tail.RenameWires(names));
            case PartialSlots list:
                return new PartialSlots(list.Type, list.Length, RenameWiresOfEach(list.Slots, names));
            default:
                throw new UnreachableException($"{GetType().Name} has no wires.");
        }
    }

    private static PartialValue[] RenameWiresOfEach(
        IEnumerable<PartialValue> values,
        IReadOnlyDictionary<Wire, Wire> names
    ) => [.. values.Select(value => value.RenameWires(names))];

    /// <summary>Indexing may have put one of two equal lists in chunks.</summary>
    private static (PartialValue?, PartialValue?) InOneForm((PartialValue?, PartialValue?) values) =>
        values switch
        {
            (PartialCons cons, PartialChunk chunk) => (cons.Chunked, chunk),
            (PartialChunk chunk, PartialCons cons) => (chunk, cons.Chunked),
            _ => values,
        };

    private static bool HaveSameRoot(PartialValue one, PartialValue other)
    {
        if (one.Summary.Hash != other.Summary.Hash || one.GetType() != other.GetType())
            return false;

        return (one, other) switch
        {
            (PartialQubit a, PartialQubit b) => a.Wire == b.Wire,
            (PartialNat a, PartialNat b) => a.Value == b.Value && a.Range == b.Range,
            (PartialSum a, PartialSum b) => a.IsRight == b.IsRight,
            (PartialSlots a, PartialSlots b) => a.Slots.Count == b.Slots.Count,
            (PartialChunk a, PartialChunk b) => a.Count == b.Count,
            (KnownReal a, KnownReal b) => a.Value == b.Value,
            (PartialReal, _) => false,
            (PartialUnit or PartialPair or PartialFold or PartialCons, _) => true,
            _ => throw new UnreachableException($"Unknown value {one.GetType().Name}."),
        };
    }
}

internal sealed class PartialUnit() : PartialValue(ValueSummary.OfLeaf(StableHash.Unit))
{
    public override PartialValue?[] Children() => [];
}

internal sealed class PartialQubit(Wire wire)
    : PartialValue(ValueSummary.OfLeaf(StableHash.Qubit) with { MinQubits = 1, MaxQubits = 1 })
{
    public Wire Wire { get; } = wire;

    public override PartialValue?[] Children() => [];
}

internal sealed class PartialPair(PartialValue first, PartialValue second)
    : PartialValue(ValueSummary.OfPair(first.Summary, second.Summary))
{
    public PartialValue First { get; } = first;

    public PartialValue Second { get; } = second;

    public override PartialValue?[] Children() => [First, Second];
}

/// <summary>
/// A value of a sum type. A side that cannot occur is null. The two may share wires.
/// </summary>
internal sealed class PartialSum(Condition isRight, PartialValue? left, PartialValue? right)
    : PartialValue(ValueSummary.OfSum(left?.Summary ?? default, right?.Summary ?? default))
{
    public Condition IsRight { get; } = isRight;

    public PartialValue? Left { get; } = left;

    public PartialValue? Right { get; } = right;

    /// <summary>A sum whose side is known.</summary>
    public static PartialSum Of(bool isRight, PartialValue content)
    {
        if (isRight)
            return new PartialSum(Condition.True, null, content);
        return new PartialSum(Condition.False, content, null);
    }

    public PartialValue? Side(bool isRight) => isRight ? Right : Left;

    public override PartialValue?[] Children() => [Left, Right];
}

/// <summary>
/// A value of any inductive type that is neither <c>Nat</c> nor a list, such as a tree.
/// </summary>
internal sealed class PartialFold(InternedType type, PartialValue content)
    : PartialValue(ValueSummary.OfFold(content.Summary))
{
    public InternedType Type { get; } = type;

    public PartialValue Content { get; } = content;

    public override PartialValue?[] Children() => [Content];
}
