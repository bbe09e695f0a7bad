using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Heap.Emission.Results;

/// <summary>A field, and the position of its first bit in <c>result</c>.</summary>
internal readonly record struct PlacedField(Field Field, long Start);

/// <summary>Describes the planned results for the layout header.</summary>
internal sealed class FieldLayouts(ResultPlan plan, ImmutableArray<Wire> pool) : LayoutBuilder<PlacedField>
{
    private readonly ImmutableArray<Layout> qubits = [.. pool.Select(wire => new QubitLayout(wire.Id))];

    private bool hasLinks;

    /// <summary>Whether some output may be on a qubit.</summary>
    public bool HasQubits { get; private set; }

    public ImmutableArray<OutputLayout> Outputs()
    {
        ImmutableArray<Layout> cells = [.. plan.Tables.SelectMany(CellsOf)];
        return [.. plan.Outputs.Select(Describe)];

        OutputLayout Describe(Output output)
        {
            hasLinks = false;
            var layout = Build(new(output.Field, output.Start), output.Variable.Type);
            if (hasLinks)
                layout = new TableLayout(layout, cells);
            return new(output.Variable.Variable.Name, layout);
        }
    }

    /// <summary>A <c>data</c> type that only wraps another has the same field, so the type must agree too.</summary>
    protected override Layout? BuildLeaf(PlacedField value, QplType type) =>
        value.Field switch
        {
            NumberField number when type == QplType.Nat => OfNumber(number, value.Start),
            RealField real when type is RealType => new RealConstantLayout(real.Value),
            OutcomeField when type is QubitType => new BitLayout((int)value.Start),
            QubitField qubit when type is QubitType => OfQubit(qubit, value.Start),
            ChoiceField when type == QplType.Bit => new BitLayout((int)value.Start),
            ListField list when type.ListItem is { } item => OfList(list, value.Start, item),
            LinkField link when type == link.Type.Type => OfLink(link, value.Start),
            _ => null,
        };

    protected override Layout BuildChoice(
        PlacedField sum,
        Func<PlacedField, Layout> left,
        Func<PlacedField, Layout> right
    )
    {
        if (sum.Field is SideField(Side.Left, var onLeft))
            return left(new(onLeft, sum.Start));
        if (sum.Field is SideField(Side.Right, var onRight))
            return right(new(onRight, sum.Start));

        var choice = (ChoiceField)sum.Field;
        var content = sum.Start + ChoiceField.TagWidth;
        return new ChoiceLayout(
            (int)sum.Start,
            right(new(choice.Right, content)),
            left(new(choice.Left, content))
        );
    }

    protected override (PlacedField First, PlacedField Second) Split(PlacedField pair)
    {
        var (first, second) = (PairField)pair.Field;
        return (new(first, pair.Start), new(second, pair.Start + first.Width));
    }

    private static CounterLayout CounterOf(NumberField number, long start, long offset = 0)
    {
        var (min, max) = number.Range.Shift(offset);
        var bits = Enumerable.Range((int)start, (int)number.Width);
        return new([.. bits], IsUnary: false, offset, min, max);
    }

    private static Layout OfNumber(NumberField number, long start)
    {
        if (number.Range.IsSingleton)
            return new NumberLayout(number.Range.Min);
        return CounterOf(number, start);
    }

    private Layout OfQubit(QubitField qubit, long start)
    {
        HasQubits = true;
        if (qubits is [var only])
            return only;
        return new SelectionLayout(CounterOf(qubit.Index, start), qubits);
    }

    private Layout OfList(ListField list, long start, QplType itemType)
    {
        var positions = Enumerable.Range(0, (int)list.Length.Range.Max);
        ImmutableArray<Layout> slots = [.. positions.Select(SlotAt)];
        if (list.Length.Range.IsSingleton)
            return new ListLayout(slots);
        return new SlotsLayout([], CounterOf(list.Length, start), slots, FillsFromEnd: false);

        Layout SlotAt(int position) =>
            Build(new(list.Item, start + list.Length.Width + position * list.Item.Width), itemType);
    }

    /// <summary>The header has one table, in which those of the types follow each other.</summary>
    private LinkLayout OfLink(LinkField link, long start)
    {
        hasLinks = true;
        var earlier = plan.Tables.TakeWhile(table => table.Type != link.Type);
        var counter = CounterOf(link.Index, start, offset: earlier.Sum(table => table.Count + 1));
        if (link.Type.NullSide is null)
            counter = counter with { Min = counter.Min + 1 };
        return new(counter);
    }

    /// <summary>The first is what the null pointer stands for. No link leads to it in a type that has none.</summary>
    private IEnumerable<Layout> CellsOf(CellTable table)
    {
        var type = table.Type;
        if (type.NullSide is { } side)
            yield return Build(new(new SideField(side, new UnitField()), 0), type.Type);
        else
            yield return new TupleLayout([]);

        for (var i = 0; i < table.Count; i++)
            yield return OfCell(type, new(table.Content, table.Start + i * table.Content.Width));
    }

    private Layout OfCell(HeapType type, PlacedField content)
    {
        if (type.Type.ListItem is { } itemType)
        {
            var (head, tail) = Split(content);
            return new ConsLayout(Build(head, itemType), Build(tail, type.Type));
        }

        var field = type.NullSide switch
        {
            Side.Left => new SideField(Side.Right, content.Field),
            Side.Right => new SideField(Side.Left, content.Field),
            _ => content.Field,
        };
        return Build(content with { Field = field }, type.Type);
    }
}
