using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Terms;

/// <summary>
/// How the values of one type are kept at run time: as a row of slots, each of which is one
/// classical variable. A value of a recursive type is a pointer to a cell of the heap.
/// </summary>
internal abstract class Shape
{
    public static readonly Shape Unit = new UnitShape();

    /// <summary>An index into the pool of qubits.</summary>
    public static readonly Shape Qubit = new SlotShape(SlotKind.Qubit);
    public static readonly Shape Number = new SlotShape(SlotKind.Number);
    public static readonly Shape Real = new SlotShape(SlotKind.Real);
    public static readonly SlotShape Tag = new(SlotKind.Tag);
    public static readonly SumShape Bit = new(Unit, Unit);

    public abstract ImmutableArray<SlotShape> Slots { get; }

    /// <summary>How many nodes it has when written out as a tree.</summary>
    public virtual int Size => 1;

    public bool HasPointers => Slots.Any(slot => slot is HeapType);

    /// <summary>Whether a value may own a qubit or a cell, which discarding it must give back.</summary>
    public bool OwnsAnything => Slots.Any(slot => slot.Kind is SlotKind.Qubit or SlotKind.Pointer);
}

internal enum SlotKind
{
    Qubit,
    Number,
    Real,

    /// <summary>Is set if a sum is on its right side.</summary>
    Tag,
    Pointer,
}

internal sealed class UnitShape : Shape
{
    public override ImmutableArray<SlotShape> Slots => [];
}

internal class SlotShape : Shape
{
    public SlotShape(SlotKind kind)
    {
        Kind = kind;
        Slots = [this];
    }

    public SlotKind Kind { get; }

    public override ImmutableArray<SlotShape> Slots { get; }
}

internal sealed class PairShape(Shape first, Shape second) : Shape
{
    public Shape First { get; } = first;

    public Shape Second { get; } = second;

    public override ImmutableArray<SlotShape> Slots { get; } = [.. first.Slots, .. second.Slots];

    public override int Size { get; } = 1 + first.Size + second.Size;
}

/// <summary>A tag, then the slots of the left side, then those of the right.</summary>
internal sealed class SumShape(Shape left, Shape right) : Shape
{
    public Shape Left { get; } = left;

    public Shape Right { get; } = right;

    public override ImmutableArray<SlotShape> Slots { get; } = [Tag, .. left.Slots, .. right.Slots];

    public override int Size { get; } = 1 + left.Size + right.Size;

    public Shape On(Side side) => side == Side.Left ? Left : Right;

    /// <summary>Which of the slots hold one side.</summary>
    public Range SlotsOf(Side side)
    {
        var middle = 1 + Left.Slots.Length;
        if (side == Side.Left)
            return 1..middle;
        return middle..;
    }
}

/// <summary>A recursive type. As a shape, it is the pointer to one of its cells.</summary>
/// <param name="id">Numbers the cell types of one program from 0.</param>
internal sealed class HeapType(int id, InductiveType type) : SlotShape(SlotKind.Pointer)
{
    public int Id { get; } = id;

    public InductiveType Type { get; } = type;

    /// <summary>
    /// The side of the unfolded type that holds nothing, such as <c>nil</c>, if there is one. It is
    /// the null pointer, and takes no cell.
    /// </summary>
    public Side? NullSide { get; } =
        type.Unfold() switch
        {
            SumType { Left: UnitType } => Side.Left,
            SumType { Right: UnitType } => Side.Right,
            _ => null,
        };

    /// <summary>What a cell holds. It is set after the type exists, because it refers to it.</summary>
    public Shape Content { get; set; } = Unit;

    public bool IsList => Type.ListItem is not null;

    /// <summary>The shape of an item, or null if this is no list.</summary>
    public Shape? Item => IsList ? ((PairShape)Content).First : null;

    /// <summary>The type of <see cref="Content"/>.</summary>
    public QplType ContentType =>
        (NullSide, Type.Unfold()) switch
        {
            (Side.Left, SumType sum) => sum.Right,
            (Side.Right, SumType sum) => sum.Left,
            (_, var whole) => whole,
        };

    /// <summary>This type, and those of all the cells that one of its values may lead to.</summary>
    public List<HeapType> Reachable()
    {
        List<HeapType> found = [this];
        for (var i = 0; i < found.Count; i++)
        {
            var inside = found[i].Content.Slots.OfType<HeapType>();
            found.AddRange([.. inside.Except(found)]);
        }

        return found;
    }
}
