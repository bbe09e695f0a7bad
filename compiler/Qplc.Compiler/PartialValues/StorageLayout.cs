namespace Qplc.Compiler.PartialValues;

/// <summary>
/// How to store any of a set of values in a row of wires and a row of classical cells. It is a
/// partial value without the names of its wires and registers.
/// <para>
/// Where paths meet, as after a branch, at the head of a loop or at the entry of a routine, each
/// moves its own value into one layout that has room for them all.
/// </para>
/// <code>
/// left w1  or  right (w2, w3)
///   ⇒    sum(qubit, pair(qubit, qubit)), which is two wires and a cell for the tag
/// </code>
/// </summary>
internal abstract class StorageLayout(long wireCount, long cellCount, long hash) : IEquatable<StorageLayout>
{
    public static readonly StorageLayout Unit = new UnitStorage();
    public static readonly StorageLayout Qubit = new QubitStorage();

    public int WireCount { get; } = int.CreateSaturating(wireCount);

    public int CellCount { get; } = int.CreateSaturating(cellCount);

    public long Hash { get; } = hash;

    /// <summary>The value that lies at the start of these rows.</summary>
    public PartialValue ValueOn(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Read, wires, cells);
        return Read(wires, cells);
    }

    /// <summary>The value that these wires and registers hold.</summary>
    public PartialValue ValueIn(Wire[] wires, IEnumerable<Register> registers) =>
        ValueOn(wires, registers.Select(register => register.Value).ToArray());

    /// <summary>The type of each cell, in the order of the row.</summary>
    public IEnumerable<CellType> CellTypes()
    {
        Stack<StorageLayout?> pending = new([this]);
        while (pending.TryPop(out var layout))
        {
            if (layout is null || layout.CellCount == 0)
                continue;
            if (layout is NatStorage number)
                yield return CellType.Counter(number.Max - number.Min);
            if (layout is RealStorage)
                yield return CellType.Real;
            if (layout is SumStorage { HasTag: true })
                yield return CellType.Tag;
            foreach (var child in layout.Children().Reverse())
                pending.Push(child);
        }
    }

    public bool Equals(StorageLayout? other)
    {
        if (this == other)
            return true;
        if (other is null || Hash != other.Hash)
            return false;
        if (DeepStack.IsLow)
            return DeepStack.Continue(HasSameStructure, other);
        return HasSameStructure(other);
    }

    public override bool Equals(object? obj) => Equals(obj as StorageLayout);

    public override int GetHashCode() => Hash.GetHashCode();

    /// <summary>The layouts directly inside it, in the order of their cells.</summary>
    protected virtual IEnumerable<StorageLayout?> Children() => [];

    protected abstract PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells);

    protected abstract bool HasSameStructure(StorageLayout other);
}

internal sealed class UnitStorage() : StorageLayout(wireCount: 0, cellCount: 0, StableHash.Unit)
{
    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        PartialValue.Unit;

    protected override bool HasSameStructure(StorageLayout other) => other is UnitStorage;
}

internal sealed class QubitStorage() : StorageLayout(wireCount: 1, cellCount: 0, StableHash.Qubit)
{
    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        new PartialQubit(wires[0]);

    protected override bool HasSameStructure(StorageLayout other) => other is QubitStorage;
}

/// <summary>
/// A value that a loop leaves as it is. It stays on its own wires and registers, so it takes no
/// place in the rows. It is never inside a side of a sum.
/// </summary>
internal sealed class InvariantStorage(PartialValue value)
    : StorageLayout(wireCount: 0, cellCount: 0, value.Summary.Hash)
{
    public PartialValue Value { get; } = value;

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells) => Value;

    protected override bool HasSameStructure(StorageLayout other) =>
        other is InvariantStorage invariant && Value == invariant.Value;
}

/// <summary>
/// A number in a range. Its cell holds it less the minimum, and a constant needs no cell.
/// </summary>
internal sealed class NatStorage(Interval range)
    : StorageLayout(0, CountCells(range), StableHash.OfRange(range.Min, range.Max))
{
    public Interval Range { get; } = range;

    public long Min => Range.Min;

    public long Max => Range.Max;

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        if (Range.IsSingleton)
            return PartialNat.Of(Min);
        var cell = (Number)cells[0];
        return new PartialNat(cell with { Offset = cell.Offset + Min }, Range);
    }

    protected override bool HasSameStructure(StorageLayout other) =>
        other is NatStorage number && Range == number.Range;

    private static int CountCells(Interval range) => range.IsSingleton ? 0 : 1;
}

/// <summary>The wires and cells of the first part, and then those of the second.</summary>
internal sealed class PairStorage(StorageLayout first, StorageLayout second)
    : StorageLayout(
        (long)first.WireCount + second.WireCount,
        (long)first.CellCount + second.CellCount,
        StableHash.Mix(first.Hash, second.Hash)
    )
{
    public StorageLayout First { get; } = first;

    public StorageLayout Second { get; } = second;

    protected override IEnumerable<StorageLayout?> Children() => [First, Second];

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        new PartialPair(
            First.ValueOn(wires, cells),
            Second.ValueOn(wires[First.WireCount..], cells[First.CellCount..])
        );

    protected override bool HasSameStructure(StorageLayout other) =>
        other is PairStorage pair && First.Equals(pair.First) && Second.Equals(pair.Second);
}

/// <summary>
/// The two sides share their wires. The cells are the tag, if both sides can occur, then those of
/// the left side, then those of the right. A side that cannot occur is null.
/// </summary>
internal sealed class SumStorage(StorageLayout? left, StorageLayout? right)
    : StorageLayout(
        Math.Max(left?.WireCount ?? 0, right?.WireCount ?? 0),
        CountCells(left, right),
        StableHash.OfSum(left?.Hash ?? 0, right?.Hash ?? 0)
    )
{
    public StorageLayout? Left { get; } = left;

    public StorageLayout? Right { get; } = right;

    public bool HasTag => Left is not null && Right is not null;

    protected override IEnumerable<StorageLayout?> Children() => [Left, Right];

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        if (Left is null)
            return PartialSum.Of(isRight: true, Right!.ValueOn(wires, cells));
        if (Right is null)
            return PartialSum.Of(isRight: false, Left.ValueOn(wires, cells));

        var leftValue = Left.ValueOn(wires, cells[1..]);
        var rightValue = Right.ValueOn(wires, cells[(1 + Left.CellCount)..]);
        return new PartialSum((Condition)cells[0], leftValue, rightValue);
    }

    protected override bool HasSameStructure(StorageLayout other) =>
        other is SumStorage sum && Equals(Left, sum.Left) && Equals(Right, sum.Right);

    private static long CountCells(StorageLayout? left, StorageLayout? right)
    {
        if (left is null || right is null)
            return (left ?? right)?.CellCount ?? 0;
        return 1L + left.CellCount + right.CellCount;
    }
}

/// <summary>One level of a tree. It is stored as its content is.</summary>
internal sealed class FoldStorage(InternedType type, StorageLayout content)
    : StorageLayout(content.WireCount, content.CellCount, StableHash.OfFold(content.Hash))
{
    public InternedType Type { get; } = type;

    public StorageLayout Content { get; } = content;

    protected override IEnumerable<StorageLayout?> Children() => [Content];

    protected override PartialValue Read(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        new PartialFold(Type, Content.ValueOn(wires, cells));

    protected override bool HasSameStructure(StorageLayout other) =>
        other is FoldStorage fold && Type == fold.Type && Content.Equals(fold.Content);
}
