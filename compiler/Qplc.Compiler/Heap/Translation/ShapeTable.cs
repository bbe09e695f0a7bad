using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>
/// Gives each type its shape. <c>Nat</c> is a number, any other recursive type is a cell type, and
/// a <c>data</c> type that is not recursive is just its content.
/// </summary>
internal sealed class ShapeTable
{
    private readonly Dictionary<QplType, Shape> shapes = [];

    public List<HeapType> CellTypes { get; } = [];

    public Shape Of(QplType type)
    {
        if (shapes.TryGetValue(type, out var shape))
            return shape;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Of, type);

        shape = type switch
        {
            UnitType => Shape.Unit,
            QubitType => Shape.Qubit,
            RealType => Shape.Real,
            ProductType pair => new PairShape(Of(pair.First), Of(pair.Second)),
            SumType sum => new SumShape(Of(sum.Left), Of(sum.Right)),
            MuType when type == QplType.Nat => Shape.Number,
            InductiveType inductive when IsRecursive(inductive) => AddCellType(inductive),
            InductiveType inductive => Of(inductive.Unfold()),
            _ => throw new UnreachableException($"{type.GetType().Name} is not a closed type."),
        };
        if (shape.Size > Thresholds.MaxShapeSize)
            throw new UnsuitableException("a type has too many fields");

        shapes[type] = shape;
        return shape;
    }

    /// <summary>The cell type that a type is itself, as opposed to one that it only wraps.</summary>
    public HeapType? CellTypeOf(QplType type)
    {
        if (Of(type) is HeapType cell && cell.Type == type)
            return cell;
        return null;
    }

    private static bool IsRecursive(InductiveType type)
    {
        HashSet<InductiveType> unfolded = [];
        Stack<QplType> pending = new([type.Unfold()]);
        while (pending.TryPop(out var part))
        {
            if (part == type)
                return true;

            if (part is not InductiveType inner)
            {
                foreach (var smaller in part.Parts())
                    pending.Push(smaller);
            }
            else if (unfolded.Add(inner))
            {
                pending.Push(inner.Unfold());
            }
        }

        return false;
    }

    private HeapType AddCellType(InductiveType type)
    {
        if (CellTypes.Count == Thresholds.MaxCellTypes)
            throw new UnsuitableException("there are too many recursive types");

        HeapType cell = new(CellTypes.Count, type);
        CellTypes.Add(cell);
        shapes[type] = cell;
        cell.Content = Of(cell.ContentType);
        return cell;
    }
}
