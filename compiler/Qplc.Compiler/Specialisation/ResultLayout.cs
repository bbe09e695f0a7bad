using Qplc.Compiler.Shapes;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation;

/// <summary>Lays the final shapes out: bits of <c>result</c> for each run-time tag and number and, when measuring, for each wire.</summary>
internal sealed class ResultLayout(Path path, Workshop shop) : LayoutBuilder<Shape>
{
    private readonly OrderedDictionary<Condition, int> bits = [];
    private readonly Dictionary<Wire, Condition> measured = [];

    /// <summary>
    /// <paramref name="results"/> is as <see cref="Recursion.JoinDeferral"/> packs it, or null when no run gets to the end.
    /// </summary>
    public Circuit Finish(CoreProgram program, ImmutableArray<Wire> inputWires, Shape? results)
    {
        // Copies share their parts, and the header does not.
        shop.Spend(results?.Summary.Nodes ?? 0);
        var wires = results?.Wires() ?? [];
        foreach (var wire in shop.Options.Measure ? wires : [])
        {
            var flag = shop.Names.NewFlag("outcome");
            path.Operations.Add(new Readout(wire, flag));
            path.Operations.Add(new Release([wire], AreClean: false));
            measured[wire] = flag.IsSet;
        }

        var outputs = program.Results.Zip(
            results is null ? [] : Fields(results, program.Results),
            (result, value) => new OutputLayout(result.Variable.Name, value)
        );
        var inputs = program
            .Inputs.Where(input => !input.Wires.IsEmpty)
            .Select(input => new InputLayout(input.Name, input.Wires));
        ProgramLayout layout = new([.. inputs], [.. outputs], bits.Count, AbortBit: null);
        return new(
            inputWires,
            [.. path.Operations],
            shop.Options.Measure ? [] : wires,
            [.. bits.Keys],
            layout
        );
    }

    protected override Layout? Leaf(Shape value, QplType type) =>
        value switch
        {
            QubitShape qubit => shop.Options.Measure
                ? new BitLayout(BitOf(measured[qubit.Wire]))
                : new QubitLayout(qubit.Wire.Id),
            NatShape number => path.Facts.Narrow(number) is var nat && nat.Min < nat.Max
                ? Counter(nat)
                : new NumberLayout(nat.Min),
            ListShape list => Items(list, type.ListItem!),
            SumShape sum when type == QplType.Bit && path.Facts.Narrow(sum) is (not null, not null) =>
                new BitLayout(BitOf(sum.IsRight)),
            FoldShape fold when type is MuType mu => new ConstructorLayout(
                "fold",
                [Build(fold.Content, mu.Unfold())]
            ),
            _ => null,
        };

    protected override Layout Choose(Shape sum, Func<Shape, Layout> left, Func<Shape, Layout> right) =>
        path.Facts.Narrow((SumShape)sum) switch
        {
            ({ } clear, { } set) => new ChoiceLayout(BitOf(((SumShape)sum).IsRight), right(set), left(clear)),
            ({ } only, null) => left(only),
            var (_, other) => right(other!),
        };

    protected override (Shape First, Shape Second) Split(Shape pair) =>
        (((PairShape)pair).First, ((PairShape)pair).Second);

    protected override Shape Unfold(Shape value) => ((FoldShape)value).Content;

    private List<Layout> Fields(Shape record, ImmutableArray<TypedVariable> results)
    {
        if (record is SumShape { Left: { } left, Right: { } right } sum)
            return
            [
                .. Fields(right, results)
                    .Zip(Fields(left, results), (set, clear) =>
                        new ChoiceLayout(BitOf(sum.IsRight), set, clear)
                    ),
            ];
        if (record is SumShape known)
            return Fields(known.Left ?? known.Right!, results);
        List<Layout> fields = [];
        for (; record is PairShape pair; record = pair.Second)
            fields.Add(Build(pair.First, results[fields.Count].Type));
        return fields;
    }

    private Layout Items(ListShape list, QplType item)
    {
        var (front, back) = list.Split();
        var length = path.Facts.Narrow(back.Length);
        var slots = back.Slots[..(int)length.Max].AsEnumerable();
        ImmutableArray<Layout> All(IEnumerable<Shape> items) => [.. items.Select(each => Build(each, item))];
        slots = back.IsStack ? slots.Reverse() : slots;
        return length.Min == length.Max
            ? new ListLayout(All(front.Concat(slots)))
            : new SlotsLayout(All(front), Counter(length), All(slots), back.IsStack);
    }

    /// <summary>
    /// In unrolled code "at least k" is a bit that some round has measured already, where a binary digit would need logic.
    /// </summary>
    private CounterLayout Counter(NatShape number)
    {
        const int LongestUnary = 4096;
        if (number.Value.Counter is not { } counter)
            return new([], IsUnary: false, number.Min, number.Min, number.Max);
        if (
            !shop.Options.Target.HasLoops
            && number.Max - number.Min <= Math.Min(LongestUnary, 2 * path.Operations.Sum(Readouts))
        )
        {
            var steps = Enumerable
                .Range(1, (int)(number.Max - number.Min))
                .Select(step => BitOf(number.AtLeast(number.Min + step)));
            return new([.. steps], IsUnary: true, number.Min, number.Min, number.Max);
        }

        var digits = Enumerable.Range(0, (int)long.Log2(Math.Max(1, number.Max - number.Value.Offset)) + 1);
        return new(
            [.. digits.Select(digit => BitOf(new Digit(counter, digit)))],
            IsUnary: false,
            number.Value.Offset,
            number.Min,
            number.Max
        );

        static int Readouts(Operation operation) =>
            RegisterUse.Within(operation).Count(inner => inner is Readout or Invoke);
    }

    private int BitOf(Condition condition)
    {
        bits.TryAdd(condition, bits.Count);
        return bits[condition];
    }
}
