namespace Qplc.Compiler.PartialValues;

/// <summary>
/// What a shape can be, without its names: the arrangement that several paths agree on. A value of this form is a row of
/// <see cref="Width"/> wires and a row of <see cref="Cells"/> tags and numbers.
/// </summary>
internal abstract class StorageLayout(long width, long cells, long hash) : IEquatable<StorageLayout>
{
    public static readonly StorageLayout Unit = new UnitStorage();
    public static readonly StorageLayout Qubit = new QubitStorage();

    public int Width { get; } = (int)Math.Min(width, int.MaxValue);

    public int Cells { get; } = (int)Math.Min(cells, int.MaxValue);

    public long Hash { get; } = hash;

    /// <summary>The shape of this form that lies on these rows.</summary>
    public PartialValue On(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        DeepStack.IsLow
            ? DeepStack.Continue(On, wires, cells)
            : this switch
            {
                KeptStorage kept => kept.Value,
                QubitStorage => new PartialQubit(wires[0]),
                NatStorage nat => nat.Min == nat.Max
                    ? PartialNat.Of(nat.Min)
                    : NumberIn((Number)cells[0], nat),
                PairStorage pair => new PartialPair(
                    pair.First.On(wires, cells),
                    pair.Second.On(wires[pair.First.Width..], cells[pair.First.Cells..])
                ),
                SumStorage { Left: { } left, Right: { } right } => new PartialSum(
                    (Condition)cells[0],
                    left.On(wires, cells[1..]),
                    right.On(wires, cells[(1 + left.Cells)..])
                ),
                SumStorage sum => PartialSum.Of(sum.Left is null, (sum.Left ?? sum.Right!).On(wires, cells)),
                FoldStorage fold => new PartialFold(fold.Type, fold.Content.On(wires, cells)),
                ListStorage list => ListOn(list, wires, cells),
                _ => PartialValue.Unit,
            };

    /// <summary>For each cell, the largest number that it holds, or null for a tag.</summary>
    public IEnumerable<long?> Capacities()
    {
        for (Stack<StorageLayout?> pending = new([this]); pending.TryPop(out var form); )
        {
            if (form is not { Cells: > 0 })
                continue;
            if (form is NatStorage or SumStorage { Left: not null, Right: not null })
                yield return form is NatStorage nat ? nat.Max - nat.Min : null;
            foreach (var part in form.Parts().Reverse())
                pending.Push(part);
        }
    }

    public virtual IEnumerable<StorageLayout?> Parts() => [];

    public bool Equals(StorageLayout? other) =>
        DeepStack.IsLow
            ? DeepStack.Continue<StorageLayout?, bool>(Equals, other)
            : this == other
                || (
                    Hash == other?.Hash
                    && (this, other) switch
                    {
                        (KeptStorage a, KeptStorage b) => a.Value == b.Value,
                        (NatStorage a, NatStorage b) => (a.Min, a.Max) == (b.Min, b.Max),
                        (FoldStorage a, FoldStorage b) => a.Type == b.Type && a.Content.Equals(b.Content),
                        (ListStorage a, ListStorage b) => (a.Type, a.IsStack) == (b.Type, b.IsStack)
                            && a.Length.Equals(b.Length)
                            && a.Items.SequenceEqual(b.Items),
                        _ => GetType() == other.GetType() && Parts().SequenceEqual(other.Parts()),
                    }
                );

    public override bool Equals(object? obj) => Equals(obj as StorageLayout);

    public override int GetHashCode() => Hash.GetHashCode();

    private static PartialNat NumberIn(Number cell, NatStorage form) =>
        new(cell with { Offset = cell.Offset + form.Min }, form.Min, form.Max);

    private static PartialList ListOn(
        ListStorage list,
        ArraySegment<Wire> wires,
        ArraySegment<Expression> cells
    )
    {
        var length = (PartialNat)list.Length.On(wires, cells);
        cells = cells[list.Length.Cells..];
        var slots = new PartialValue[list.Length.Max];
        for (var i = 0; i < slots.Length; i++)
        {
            var item = list.Slot(i);
            slots[i] = item.On(wires, cells);
            (wires, cells) = (wires[item.Width..], cells[item.Cells..]);
        }

        return length.Min == length.Max
            ? PartialSlots.Nil(list.Type).Behind(list.IsStack ? Enumerable.Reverse(slots) : slots)
            : new PartialSlots(list.Type, length, slots, list.IsStack ? list.Items[0] : null);
    }
}

internal sealed class UnitStorage() : StorageLayout(0, 0, 1);

internal sealed class QubitStorage() : StorageLayout(1, 0, 2);

/// <summary>A value that every path has left as it was. It takes no place in the rows, and is never inside an alternative.</summary>
internal sealed class KeptStorage(PartialValue shape) : StorageLayout(0, 0, shape.Summary.Hash)
{
    public PartialValue Value { get; } = shape;
}

/// <summary>Its cell holds the number less <see cref="Min"/>.</summary>
internal sealed class NatStorage(long min, long max)
    : StorageLayout(0, min == max ? 0 : 1, Summary.Mix(min + 3, max))
{
    public long Min { get; } = min;

    public long Max { get; } = max;
}

internal sealed class PairStorage(StorageLayout first, StorageLayout second)
    : StorageLayout(
        (long)first.Width + second.Width,
        (long)first.Cells + second.Cells,
        Summary.Mix(first.Hash, second.Hash)
    )
{
    public StorageLayout First { get; } = first;

    public StorageLayout Second { get; } = second;

    public override IEnumerable<StorageLayout?> Parts() => [First, Second];
}

/// <summary>The alternatives share wires. Its own tag, when both can occur, comes before their cells.</summary>
internal sealed class SumStorage(StorageLayout? left, StorageLayout? right)
    : StorageLayout(
        Math.Max(left?.Width ?? 0, right?.Width ?? 0),
        (left is null || right is null ? 0L : 1L) + (left?.Cells ?? 0) + (right?.Cells ?? 0),
        Summary.Mix(Summary.Mix(left?.Hash ?? 0, 5), right?.Hash ?? 0)
    )
{
    public StorageLayout? Left { get; } = left;

    public StorageLayout? Right { get; } = right;

    public override IEnumerable<StorageLayout?> Parts() => [Left, Right];
}

internal sealed class FoldStorage(InternedType type, StorageLayout content)
    : StorageLayout(content.Width, content.Cells, Summary.Mix(content.Hash, 7))
{
    public InternedType Type { get; } = type;

    public StorageLayout Content { get; } = content;

    public override IEnumerable<StorageLayout?> Parts() => [Content];
}

/// <summary>A length, then the slots. A stack has one item form for all its slots, and any other list has one for each.</summary>
internal sealed class ListStorage(
    InternedType type,
    NatStorage length,
    ImmutableArray<StorageLayout> items,
    bool isStack
)
    : StorageLayout(
        items.Sum(item => (long)item.Width) * (isStack ? length.Max : 1),
        length.Cells + items.Sum(item => (long)item.Cells) * (isStack ? length.Max : 1),
        items.Aggregate(Summary.Mix(length.Hash, isStack ? 11 : 13), (hash, item) =>
            Summary.Mix(hash, item.Hash)
        )
    )
{
    public InternedType Type { get; } = type;

    public NatStorage Length { get; } = length;

    public ImmutableArray<StorageLayout> Items { get; } = items;

    public bool IsStack { get; } = isStack;

    public StorageLayout Slot(int index) => Items[IsStack ? 0 : index];

    public override IEnumerable<StorageLayout?> Parts() =>
        [Length, .. Enumerable.Range(0, (int)Length.Max).Select(Slot)];
}
