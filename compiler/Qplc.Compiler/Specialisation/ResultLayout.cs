using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation;

/// <summary>Lays the final shapes out: bits of <c>result</c> for each run-time tag and number and, when measuring, for each wire.</summary>
internal sealed class ResultLayout(SymbolicState path, SpecialisationContext context)
    : LayoutBuilder<PartialValue>
{
    private readonly OrderedDictionary<Condition, int> bits = [];
    private readonly Dictionary<Wire, Condition> measured = [];

    /// <summary>
    /// <paramref name="results"/> is as <see cref="Recursion.JoinDeferral"/> packs it, or null when no run gets to the end.
    /// </summary>
    public Circuit Finish(CoreProgram program, ImmutableArray<Wire> inputWires, PartialValue? results)
    {
        // Copies share their parts, and the header does not.
        context.ConsumeFuel(results?.Summary.Nodes ?? 0);
        var wires = results?.Wires() ?? [];
        foreach (var wire in context.Options.Measure ? wires : [])
        {
            var flag = context.Names.NewFlag("outcome");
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
            context.Options.Measure ? [] : wires,
            [.. bits.Keys],
            layout
        );
    }

    protected override Layout? Leaf(PartialValue value, QplType type) =>
        value switch
        {
            PartialQubit qubit => context.Options.Measure
                ? new BitLayout(BitOf(measured[qubit.Wire]))
                : new QubitLayout(qubit.Wire.Id),
            PartialNat number => path.PathCondition.Narrow(number) is var nat && nat.Min < nat.Max
                ? Counter(nat)
                : new NumberLayout(nat.Min),
            PartialList list => Items(list, type.ListItem!),
            PartialSum sum
                when type == QplType.Bit && path.PathCondition.Narrow(sum) is (not null, not null) =>
                new BitLayout(BitOf(sum.IsRight)),
            PartialFold fold when type is MuType mu => new ConstructorLayout(
                "fold",
                [Build(fold.Content, mu.Unfold())]
            ),
            _ => null,
        };

    protected override Layout Choose(
        PartialValue sum,
        Func<PartialValue, Layout> left,
        Func<PartialValue, Layout> right
    ) =>
        path.PathCondition.Narrow((PartialSum)sum) switch
        {
            ({ } clear, { } set) => new ChoiceLayout(
                BitOf(((PartialSum)sum).IsRight),
                right(set),
                left(clear)
            ),
            ({ } only, null) => left(only),
            var (_, other) => right(other!),
        };

    protected override (PartialValue First, PartialValue Second) Split(PartialValue pair) =>
        (((PartialPair)pair).First, ((PartialPair)pair).Second);

    protected override PartialValue Unfold(PartialValue value) => ((PartialFold)value).Content;

    private List<Layout> Fields(PartialValue record, ImmutableArray<TypedVariable> results)
    {
        if (record is PartialSum { Left: { } left, Right: { } right } sum)
            return
            [
                .. Fields(right, results)
                    .Zip(Fields(left, results), (set, clear) =>
                        new ChoiceLayout(BitOf(sum.IsRight), set, clear)
                    ),
            ];
        if (record is PartialSum known)
            return Fields(known.Left ?? known.Right!, results);
        List<Layout> fields = [];
        for (; record is PartialPair pair; record = pair.Second)
            fields.Add(Build(pair.First, results[fields.Count].Type));
        return fields;
    }

    private Layout Items(PartialList list, QplType item)
    {
        var (front, back) = list.Split();
        var length = path.PathCondition.Narrow(back.Length);
        var slots = back.Slots[..(int)length.Max].AsEnumerable();
        ImmutableArray<Layout> All(IEnumerable<PartialValue> items) =>
            [.. items.Select(each => Build(each, item))];
        slots = back.IsStack ? slots.Reverse() : slots;
        return length.Min == length.Max
            ? new ListLayout(All(front.Concat(slots)))
            : new SlotsLayout(All(front), Counter(length), All(slots), back.IsStack);
    }

    /// <summary>
    /// In unrolled code "at least k" is a bit that some round has measured already, where a binary digit would need logic.
    /// </summary>
    private CounterLayout Counter(PartialNat number)
    {
        const int LongestUnary = 4096;
        if (number.Value.Counter is not { } counter)
            return new([], IsUnary: false, number.Min, number.Min, number.Max);
        if (
            !context.Options.Target.HasLoops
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
