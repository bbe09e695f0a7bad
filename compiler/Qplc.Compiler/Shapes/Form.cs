namespace Qplc.Compiler.Shapes;

/// <summary>
/// What a shape can be, without its names: the arrangement that several paths agree on. A value of this form is a row of
/// <see cref="Width"/> wires and a row of <see cref="Cells"/> tags and numbers.
/// </summary>
internal abstract class Form(long width, long cells, long hash) : IEquatable<Form>
{
    public static readonly Form Unit = new UnitForm();
    public static readonly Form Qubit = new QubitForm();

    public int Width { get; } = (int)Math.Min(width, int.MaxValue);

    public int Cells { get; } = (int)Math.Min(cells, int.MaxValue);

    public long Hash { get; } = hash;

    /// <summary>The shape of this form that lies on these rows.</summary>
    public Shape On(ArraySegment<Wire> wires, ArraySegment<Expression> cells) =>
        DeepStack.IsLow
            ? DeepStack.Continue(On, wires, cells)
            : this switch
            {
                KeptForm kept => kept.Shape,
                QubitForm => new QubitShape(wires[0]),
                NatForm nat => nat.Min == nat.Max ? NatShape.Of(nat.Min) : NumberIn((Number)cells[0], nat),
                PairForm pair => new PairShape(
                    pair.First.On(wires, cells),
                    pair.Second.On(wires[pair.First.Width..], cells[pair.First.Cells..])
                ),
                SumForm { Left: { } left, Right: { } right } => new SumShape(
                    (Condition)cells[0],
                    left.On(wires, cells[1..]),
                    right.On(wires, cells[(1 + left.Cells)..])
                ),
                SumForm sum => SumShape.Of(sum.Left is null, (sum.Left ?? sum.Right!).On(wires, cells)),
                FoldForm fold => new FoldShape(fold.Type, fold.Content.On(wires, cells)),
                ListForm list => ListOn(list, wires, cells),
                _ => Shape.Unit,
            };

    /// <summary>For each cell, the largest number that it holds, or null for a tag.</summary>
    public IEnumerable<long?> Capacities()
    {
        for (Stack<Form?> pending = new([this]); pending.TryPop(out var form); )
        {
            if (form is not { Cells: > 0 })
                continue;
            if (form is NatForm or SumForm { Left: not null, Right: not null })
                yield return form is NatForm nat ? nat.Max - nat.Min : null;
            foreach (var part in form.Parts().Reverse())
                pending.Push(part);
        }
    }

    public virtual IEnumerable<Form?> Parts() => [];

    public bool Equals(Form? other) =>
        DeepStack.IsLow
            ? DeepStack.Continue<Form?, bool>(Equals, other)
            : this == other
                || (
                    Hash == other?.Hash
                    && (this, other) switch
                    {
                        (KeptForm a, KeptForm b) => a.Shape == b.Shape,
                        (NatForm a, NatForm b) => (a.Min, a.Max) == (b.Min, b.Max),
                        (FoldForm a, FoldForm b) => a.Type == b.Type && a.Content.Equals(b.Content),
                        (ListForm a, ListForm b) => (a.Type, a.IsStack) == (b.Type, b.IsStack)
                            && a.Length.Equals(b.Length)
                            && a.Items.SequenceEqual(b.Items),
                        _ => GetType() == other.GetType() && Parts().SequenceEqual(other.Parts()),
                    }
                );

    public override bool Equals(object? obj) => Equals(obj as Form);

    public override int GetHashCode() => Hash.GetHashCode();

    private static NatShape NumberIn(Number cell, NatForm form) =>
        new(cell with { Offset = cell.Offset + form.Min }, form.Min, form.Max);

    private static ListShape ListOn(ListForm list, ArraySegment<Wire> wires, ArraySegment<Expression> cells)
    {
        var length = (NatShape)list.Length.On(wires, cells);
        cells = cells[list.Length.Cells..];
        var slots = new Shape[list.Length.Max];
        for (var i = 0; i < slots.Length; i++)
        {
            var item = list.Slot(i);
            slots[i] = item.On(wires, cells);
            (wires, cells) = (wires[item.Width..], cells[item.Cells..]);
        }

        return length.Min == length.Max
            ? SlotsShape.Nil(list.Type).Behind(list.IsStack ? Enumerable.Reverse(slots) : slots)
            : new SlotsShape(list.Type, length, slots, list.IsStack ? list.Items[0] : null);
    }
}

internal sealed class UnitForm() : Form(0, 0, 1);

internal sealed class QubitForm() : Form(1, 0, 2);

/// <summary>A value that every path has left as it was. It takes no place in the rows, and is never inside an alternative.</summary>
internal sealed class KeptForm(Shape shape) : Form(0, 0, shape.Summary.Hash)
{
    public Shape Shape { get; } = shape;
}

/// <summary>Its cell holds the number less <see cref="Min"/>.</summary>
internal sealed class NatForm(long min, long max) : Form(0, min == max ? 0 : 1, Summary.Mix(min + 3, max))
{
    public long Min { get; } = min;

    public long Max { get; } = max;
}

internal sealed class PairForm(Form first, Form second)
    : Form(
        (long)first.Width + second.Width,
        (long)first.Cells + second.Cells,
        Summary.Mix(first.Hash, second.Hash)
    )
{
    public Form First { get; } = first;

    public Form Second { get; } = second;

    public override IEnumerable<Form?> Parts() => [First, Second];
}

/// <summary>The alternatives share wires. Its own tag, when both can occur, comes before their cells.</summary>
internal sealed class SumForm(Form? left, Form? right)
    : Form(
        Math.Max(left?.Width ?? 0, right?.Width ?? 0),
        (left is null || right is null ? 0L : 1L) + (left?.Cells ?? 0) + (right?.Cells ?? 0),
        Summary.Mix(Summary.Mix(left?.Hash ?? 0, 5), right?.Hash ?? 0)
    )
{
    public Form? Left { get; } = left;

    public Form? Right { get; } = right;

    public override IEnumerable<Form?> Parts() => [Left, Right];
}

internal sealed class FoldForm(Inductive type, Form content)
    : Form(content.Width, content.Cells, Summary.Mix(content.Hash, 7))
{
    public Inductive Type { get; } = type;

    public Form Content { get; } = content;

    public override IEnumerable<Form?> Parts() => [Content];
}

/// <summary>A length, then the slots. A stack has one item form for all its slots, and any other list has one for each.</summary>
internal sealed class ListForm(Inductive type, NatForm length, ImmutableArray<Form> items, bool isStack)
    : Form(
        items.Sum(item => (long)item.Width) * (isStack ? length.Max : 1),
        length.Cells + items.Sum(item => (long)item.Cells) * (isStack ? length.Max : 1),
        items.Aggregate(Summary.Mix(length.Hash, isStack ? 11 : 13), (hash, item) =>
            Summary.Mix(hash, item.Hash)
        )
    )
{
    public Inductive Type { get; } = type;

    public NatForm Length { get; } = length;

    public ImmutableArray<Form> Items { get; } = items;

    public bool IsStack { get; } = isStack;

    public Form Slot(int index) => Items[IsStack ? 0 : index];

    public override IEnumerable<Form?> Parts() =>
        [Length, .. Enumerable.Range(0, (int)Length.Max).Select(Slot)];
}
