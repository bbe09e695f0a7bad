using Qplc.Compiler.Heap.Sizing;
using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Emission.Results;

/// <summary>One variable of the result, and its place in <c>result</c>.</summary>
internal sealed record Output(TypedVariable Variable, Field Field, long Start);

/// <summary>
/// Lays the program's results out in bits. A list of plain items is written in order. Slots for a
/// tree would grow exponentially with its height, so any other value is written as it lies in the heap.
/// </summary>
internal sealed class ResultPlan
{
    private readonly Capacities capacities;
    private readonly bool measures;

    /// <summary>The pointers that the outputs hold as links.</summary>
    private readonly List<PointerEstimate> roots = [];

    /// <param name="shapes">Those of the results, by their variables.</param>
    public ResultPlan(CoreProgram program, Func<Variable, Shape> shapes, Capacities capacities, bool measures)
    {
        this.capacities = capacities;
        this.measures = measures;
        foreach (var result in program.Results)
        {
            var field = Plan(
                shapes(result.Variable),
                capacities.End!.Variables[result.Variable],
                isInCell: false
            );
            Outputs.Add(new(result, field, Reserve(field.Width)));
        }

        foreach (var type in roots.SelectMany(root => root.Type.Reachable()).Distinct().ToList())
            AddTable(type);
    }

    public List<Output> Outputs { get; } = [];

    public List<CellTable> Tables { get; } = [];

    public int Width { get; private set; }

    private long Reserve(long width)
    {
        var start = Width;
        if (start + width > Thresholds.MaxHeapResultBits)
            throw new UnsuitableException("the result may be too large");
        Width += (int)width;
        return start;
    }

    private void AddTable(HeapType type)
    {
        // A cell that is free cannot be told from one in use, so its numbers cannot be checked.
        var maxNumber = capacities.MaxNumber;
        if (capacities.AreProven)
            maxNumber = roots.Max(root => root.MaxField);

        var resources = capacities.Resources;
        var anyContent = resources.AnyValue(type.Content, resources.Unlimited, maxNumber)!;
        var content = Plan(type.Content, anyContent, isInCell: true);
        var count = capacities.CellsOf(type);
        Tables.Add(new(type, content, count, Reserve(count * content.Width)));
    }

    private Field Plan(Shape shape, Estimate value, bool isInCell) =>
        (shape, value) switch
        {
            (_, UnitEstimate) => new UnitField(),
            (_, NumberEstimate number) => new NumberField(number.Range),
            (_, RealEstimate { Value: { } only }) => new RealField(only),
            (_, RealEstimate) => throw new UnsuitableException("a result holds a real that is not constant"),
            (_, QubitEstimate) when measures => new OutcomeField(),
            (_, QubitEstimate) => new QubitField(new(new(0, capacities.Qubits - 1))),
            (PairShape pair, PairEstimate parts) => new PairField(
                Plan(pair.First, parts.First, isInCell),
                Plan(pair.Second, parts.Second, isInCell)
            ),
            (SumShape sum, SumEstimate sides) => PlanSum(sum, sides, isInCell),
            (_, PointerEstimate pointer) => PlanPointer(pointer, isInCell),
            _ => throw new UnreachableException("A result's estimate does not fit its shape."),
        };

    private Field PlanSum(SumShape sum, SumEstimate sides, bool isInCell)
    {
        if (sides.Left is null)
            return new SideField(Side.Right, Plan(sum.Right, sides.Right!, isInCell));
        if (sides.Right is null)
            return new SideField(Side.Left, Plan(sum.Left, sides.Left, isInCell));

        var left = Plan(sum.Left, sides.Left, isInCell);
        return new ChoiceField(left, Plan(sum.Right, sides.Right, isInCell));
    }

    private Field PlanPointer(PointerEstimate pointer, bool isInCell)
    {
        var type = pointer.Type;
        if (!isInCell && type.Item is { HasPointers: false } itemShape)
        {
            if (capacities.Resources.ItemOf(pointer) is not { } item)
                return new ListField(new(default), new UnitField());
            return new ListField(new(pointer.Cells), Plan(itemShape, item, isInCell));
        }

        if (!isInCell)
            roots.Add(pointer);
        return new LinkField(type, new(new(0, capacities.CellsOf(type))));
    }
}
