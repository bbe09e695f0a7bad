using Qplc.Compiler.Shapes;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation;

/// <summary>Lays the final shapes out: bits of <c>result</c> for each run-time tag and number and, when measuring, for each wire.</summary>
internal sealed class ResultLayout(Path path, Workshop shop) : LayoutBuilder<Shape>
{
    private readonly OrderedDictionary<Condition, int> bits = [];
    private readonly Dictionary<Wire, Condition> measured = [];

    public Circuit Finish(ImmutableArray<ProgramInput> inputs, ImmutableArray<Wire> inputWires, ImmutableArray<TypedVariable> results)
    {
        // Copies share their parts, and the header does not.
        shop.Spend(results.Sum(result => Math.Min(path.Variables[result.Variable].Summary.Nodes, int.MaxValue)));
        var wires = results.SelectMany(result => path.Variables[result.Variable].Wires().Select(wire => (result.Variable, Wire: wire))).ToList();
        foreach (var (variable, wire) in shop.Options.Measure ? wires : [])
        {
            var flag = shop.Names.NewFlag(variable.Name);
            path.Operations.Add(new Readout(wire, flag));
            path.Operations.Add(new Release([wire], AreClean: false));
            measured[wire] = flag.IsSet;
        }

        var outputs = results.Select(result => new OutputLayout(result.Variable.Name, Build(path.Variables[result.Variable], result.Type))).ToList();
        var open = inputs.Where(input => !input.Wires.IsEmpty).Select(input => new InputLayout(input.Name, input.Wires));
        ProgramLayout layout = new([.. open], [.. outputs], bits.Count, AbortBit: null);
        return new(inputWires, [.. path.Operations], shop.Options.Measure ? [] : [.. wires.Select(each => each.Wire)], [.. bits.Keys], layout);
    }

    protected override Layout? Leaf(Shape value, QplType type) => value switch
    {
        QubitShape qubit => shop.Options.Measure ? new BitLayout(BitOf(measured[qubit.Wire])) : new QubitLayout(qubit.Wire.Id),
        NatShape number => path.Facts.Narrow(number) is var nat && nat.Min < nat.Max ? Counter(nat) : new NumberLayout(nat.Min),
        ListShape list => Items(list, type.ListItem!),
        SumShape sum when type == QplType.Bit && path.Facts.Narrow(sum) is (not null, not null) => new BitLayout(BitOf(sum.IsRight)),
        FoldShape fold when type is MuType mu => new ConstructorLayout("fold", [Build(fold.Content, mu.Unfold())]),
        _ => null,
    };

    protected override Layout Choose(Shape sum, Func<Shape, Layout> left, Func<Shape, Layout> right) => path.Facts.Narrow((SumShape)Unfolded(sum)) switch
    {
        ({ } clear, { } set) => new ChoiceLayout(BitOf(((SumShape)Unfolded(sum)).IsRight), right(set), left(clear)),
        ({ } only, null) => left(only),
        var (_, other) => right(other!),
    };

    protected override (Shape First, Shape Second) Split(Shape pair) => (((PairShape)Unfolded(pair)).First, ((PairShape)Unfolded(pair)).Second);

    private static Shape Unfolded(Shape shape) => shape is FoldShape fold ? fold.Content : shape;

    private Layout Items(ListShape list, QplType item)
    {
        var (front, back) = list.Split();
        var length = path.Facts.Narrow(back.Length);
        var slots = back.Slots[..(int)length.Max].AsEnumerable();
        ImmutableArray<Layout> All(IEnumerable<Shape> items) => [.. items.Select(each => Build(each, item))];
        slots = back.IsStack ? slots.Reverse() : slots;
        return length.Min == length.Max
            ? new ListLayout(All([.. front, .. slots]))
            : new SlotsLayout(All(front), Counter(length), All(slots), back.IsStack);
    }

    /// <summary>In unrolled code "at least k" is a bit that some round has measured already, where a binary digit would need logic.</summary>
    private CounterLayout Counter(NatShape number)
    {
        const int LongestUnary = 4096;
        if (number.Value.Counter is not { } counter)
            return new([], IsUnary: false, number.Min, number.Min, number.Max);
        if (!shop.Options.Target.HasLoops && number.Max - number.Min <= Math.Min(LongestUnary, 2 * path.Operations.Sum(Readouts)))
        {
            var steps = Enumerable.Range(1, (int)(number.Max - number.Min)).Select(step => BitOf(number.AtLeast(number.Min + step)));
            return new([.. steps], IsUnary: true, number.Min, number.Min, number.Max);
        }

        var digits = Enumerable.Range(0, (int)long.Log2(Math.Max(1, number.Max - number.Value.Offset)) + 1);
        return new([.. digits.Select(digit => BitOf(new Digit(counter, digit)))], IsUnary: false, number.Value.Offset, number.Min, number.Max);

        static int Readouts(Operation operation) => RegisterUse.Within(operation).Count(inner => inner is Readout or Invoke);
    }

    private int BitOf(Condition condition)
    {
        bits.TryAdd(condition, bits.Count);
        return bits[condition];
    }
}
