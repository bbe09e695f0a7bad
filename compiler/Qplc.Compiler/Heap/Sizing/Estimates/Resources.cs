using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>
/// What a program's values can own, and the arithmetic of owning it. The resources are qubits and
/// the cells of each type. Two sums of them are counted too, since a sum may stay the same while
/// its parts change.
/// </summary>
internal sealed class Resources
{
    public const int Qubits = 0;

    /// <summary>This sum stays the same when a tree is turned into a list.</summary>
    public const int AllCells = 1;

    /// <summary>
    /// The qubits, and the cells that hold none. This sum stays the same when each classical item
    /// of a tree is replaced by a qubit.
    /// </summary>
    public const int QubitsAndPlainCells = 2;

    private const int FirstCellType = 3;

    private readonly List<HeapType>[] reachable;

    /// <summary>For each cell type, the parts of <see cref="AllCells"/> that its values can own.</summary>
    private readonly int[][] partsOfAllCells;

    private readonly int[][] partsOfQubitsAndPlainCells;

    /// <summary>For each cell type, how many qubits one cell holds itself.</summary>
    private readonly Interval[] qubitsPerCell;

    private readonly Amounts[] oneCell;

    public Resources(ImmutableArray<HeapType> cellTypes)
    {
        Interval one = new(1, 1);
        Zero = new(new Interval[FirstCellType + cellTypes.Length]);
        OneQubit = Zero.With(Qubits, one).With(QubitsAndPlainCells, one);
        reachable = [.. cellTypes.Select(type => type.Reachable())];
        qubitsPerCell = [.. cellTypes.Select(type => QubitsIn(type.Content))];
        partsOfAllCells = [.. reachable.Select(types => types.Select(Of).ToArray())];
        partsOfQubitsAndPlainCells = [.. reachable.Select(QubitsAndPlainCellsAmong)];
        oneCell = [.. cellTypes.Select(OneCellOf)];

        bool IsPlain(HeapType type) => qubitsPerCell[type.Id].Max == 0;

        int[] QubitsAndPlainCellsAmong(List<HeapType> types)
        {
            var plainCells = types.Where(IsPlain).Select(Of);
            return [Qubits, .. plainCells];
        }

        Amounts OneCellOf(HeapType type)
        {
            var cell = Zero.With(AllCells, one).With(Of(type), one);
            if (IsPlain(type))
                return cell.With(QubitsAndPlainCells, one);
            return cell;
        }
    }

    public Amounts Zero { get; }

    public Amounts OneQubit { get; }

    /// <summary>Any amount of anything.</summary>
    public Amounts Unlimited => new([.. Enumerable.Repeat(Amounts.Any, Zero.Count)]);

    public static int Of(HeapType type) => FirstCellType + type.Id;

    public Amounts OneCell(HeapType type) => oneCell[type.Id];

    public Amounts OwnedBy(Estimate value) =>
        value switch
        {
            UnitEstimate or NumberEstimate or RealEstimate => Zero,
            QubitEstimate => OneQubit,
            PairEstimate pair => OwnedBy(pair.First) + OwnedBy(pair.Second),
            SumEstimate { Left: { } left, Right: { } right } => OwnedBy(left).Hull(OwnedBy(right)),
            SumEstimate sum => OwnedBy(sum.Left ?? sum.Right!),
            PointerEstimate pointer => pointer.Owned,
            _ => throw new UnreachableException($"Unknown estimate {value.GetType().Name}."),
        };

    /// <summary>The estimate without the values that own other amounts. Null if none is left.</summary>
    public Estimate? Restrict(Estimate? value, Amounts allowed)
    {
        if (value is null || allowed.Contains(OwnedBy(value)))
            return value;

        switch (value)
        {
            case PairEstimate pair:
                if (Restrict(pair.First, allowed - OwnedBy(pair.Second)) is not { } first)
                    return null;
                if (Restrict(pair.Second, allowed - OwnedBy(first)) is not { } second)
                    return null;
                return new PairEstimate(first, second);
            case SumEstimate sum:
                var left = Restrict(sum.Left, allowed);
                var right = Restrict(sum.Right, allowed);
                if (left is null && right is null)
                    return null;
                return sum with { Left = left, Right = right };
            case PointerEstimate pointer:
                return Normalise(pointer with { Owned = pointer.Owned.Intersect(allowed) });
            default:
                return null;
        }
    }

    /// <summary>Any value of a shape that owns no more than this, and holds no larger number.</summary>
    public Estimate? AnyValue(Shape shape, Amounts limit, long maxNumber)
    {
        switch (shape)
        {
            case UnitShape:
                return Estimate.Unit;
            case PairShape pair:
                if (AnyValue(pair.First, limit, maxNumber) is not { } first)
                    return null;
                if (AnyValue(pair.Second, limit, maxNumber) is not { } second)
                    return null;
                return new PairEstimate(first, second);
            case SumShape sum:
                var left = AnyValue(sum.Left, limit, maxNumber);
                var right = AnyValue(sum.Right, limit, maxNumber);
                if (left is null && right is null)
                    return null;
                return new SumEstimate(left, right);
            case HeapType type:
                return Normalise(new(type, WithinReach(type, limit), maxNumber));
            case SlotShape { Kind: SlotKind.Qubit }:
                return Estimate.Qubit;
            case SlotShape { Kind: SlotKind.Number }:
                return new NumberEstimate(new(0, maxNumber));
            default:
                return new RealEstimate(Value: null);
        }
    }

    /// <summary>What the first cell of a value holds. Null if the value cannot have a cell.</summary>
    public Estimate? ContentOf(PointerEstimate pointer)
    {
        var inside = pointer.Owned - OneCell(pointer.Type);
        return Restrict(AnyValue(pointer.Type.Content, inside, pointer.MaxField), inside);
    }

    /// <summary>Any item of a list. Null if the list is empty.</summary>
    public Estimate? ItemOf(PointerEstimate list) => (ContentOf(list) as PairEstimate)?.First;

    /// <summary>Narrows each amount by what the others imply. Null if they contradict each other.</summary>
    public PointerEstimate? Normalise(PointerEstimate pointer)
    {
        if (pointer.Owned.IsEmpty)
            return null;
        if (pointer.HasHoles)
            return pointer;

        var ranges = pointer.Owned.ToArray();
        var own = Of(pointer.Type);
        var ownsSomething = Array.Exists(ranges, range => range.Min > 0);
        if (ownsSomething || pointer.Type.NullSide is null)
            ranges[own] = ranges[own].Intersect(new(1, Amounts.Unlimited));
        RelateQubitsToCells(ranges, reachable[pointer.Type.Id]);
        RelateSumToParts(ranges, AllCells, partsOfAllCells[pointer.Type.Id]);
        RelateSumToParts(ranges, QubitsAndPlainCells, partsOfQubitsAndPlainCells[pointer.Type.Id]);

        Amounts owned = new(ranges);
        if (owned.IsEmpty)
            return null;
        if (ranges[own].Max == 0)
            return new(pointer.Type, Zero, MaxField: 0);
        return pointer with { Owned = owned };
    }

    private static Interval QubitsIn(Shape shape) =>
        shape switch
        {
            PairShape pair => Amounts.Add(QubitsIn(pair.First), QubitsIn(pair.Second)),
            SumShape sum => QubitsIn(sum.Left).Hull(QubitsIn(sum.Right)),
            SlotShape { Kind: SlotKind.Qubit } => new(1, 1),
            _ => default,
        };

    private static void RelateSumToParts(Interval[] ranges, int sum, int[] parts)
    {
        Interval added = default;
        foreach (var part in parts)
            added = Amounts.Add(added, ranges[part]);
        var total = ranges[sum].Intersect(added);
        ranges[sum] = total;

        foreach (var part in parts)
        {
            Interval others = new(added.Min - ranges[part].Min, added.Max - ranges[part].Max);
            if (added.Max == Amounts.Unlimited)
                others = others with { Max = Amounts.Unlimited };
            ranges[part] = ranges[part].Intersect(Amounts.Subtract(total, others));
        }
    }

    private void RelateQubitsToCells(Interval[] ranges, List<HeapType> types)
    {
        var maxQubits = ranges[Qubits].Max;
        Interval inCells = default;
        foreach (var type in types)
        {
            var perCell = qubitsPerCell[type.Id];
            ref var cells = ref ranges[Of(type)];
            if (perCell.Min > 0 && maxQubits < Amounts.Unlimited)
                cells = cells.Intersect(new(0, maxQubits / perCell.Min));
            cells = cells.Intersect(ranges[AllCells] with { Min = 0 });
            inCells = Amounts.Add(inCells, Amounts.Multiply(cells, perCell));
        }

        ranges[Qubits] = ranges[Qubits].Intersect(inCells);
    }

    /// <summary>From zero up to the limit, for the resources that a value of the type can own.</summary>
    private Amounts WithinReach(HeapType type, Amounts limit)
    {
        var ranges = new Interval[limit.Count];
        for (var resource = 0; resource < FirstCellType; resource++)
            ranges[resource] = new(0, limit[resource].Max);
        foreach (var inner in reachable[type.Id])
            ranges[Of(inner)] = new(0, limit[Of(inner)].Max);
        return new(ranges);
    }
}
