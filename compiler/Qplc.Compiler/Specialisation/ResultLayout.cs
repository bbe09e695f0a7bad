using Qplc.Compiler.Circuits;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation;

/// <summary>Lays the final shapes out: a bit of <c>result</c> for each run-time tag and, when measuring, for each wire.</summary>
internal sealed class ResultLayout(Path path, NameSupply names, bool measure) : LayoutBuilder<Shape>
{
    private readonly OrderedDictionary<Condition, int> bits = [];
    private readonly Dictionary<Wire, Condition> measured = [];

    public Circuit Finish(ImmutableArray<ProgramInput> inputs, ImmutableArray<Wire> inputWires, ImmutableArray<TypedVariable> results)
    {
        List<Wire> wires = [];
        foreach (var (variable, _) in results)
        {
            foreach (var wire in path.Variables[variable].Wires())
            {
                wires.Add(wire);
                if (!measure)
                    continue;
                var flag = names.NewFlag(variable.Name);
                path.Operations.Add(new Readout(wire, flag));
                measured[wire] = new IsSet(flag);
            }
        }

        if (measured.Count > 0)
            path.Operations.Add(new Release([.. wires], AreClean: false));
        ImmutableArray<OutputLayout> outputs =
        [
            .. results.Select(result => new OutputLayout(result.Variable.Name, Build(path.Variables[result.Variable], result.Type))),
        ];
        var open = inputs.Where(input => !input.Wires.IsEmpty).Select(input => new InputLayout(input.Name, input.Wires));
        return new(
            inputWires,
            [.. path.Operations],
            measure ? [] : [.. wires],
            [.. bits.Keys],
            new([.. open], outputs, bits.Count, AbortBit: null)
        );
    }

    protected override Layout? Leaf(Shape value, QplType type) =>
        value switch
        {
            QubitShape qubit when type is QubitType => measure
                ? new BitLayout(BitOf(measured[qubit.Wire]))
                : new QubitLayout(qubit.Wire.Id),
            NumeralShape numeral when type == QplType.Nat => new NumberLayout(numeral.Value),
            SumShape { IsRight: not Truth } sum when type == QplType.Bit => new BitLayout(BitOf(sum.IsRight)),
            _ => null,
        };

    protected override Layout Choose(Shape sum, Func<Shape, Layout> left, Func<Shape, Layout> right) =>
        sum.AsSum() switch
        {
            { Left: { } clear, Right: { } set } both => new ChoiceLayout(BitOf(both.IsRight), right(set), left(clear)),
            { Left: { } only } => left(only),
            var other => right(other.Right!),
        };

    protected override (Shape First, Shape Second) Split(Shape pair) => (((PairShape)pair).First, ((PairShape)pair).Second);

    private int BitOf(Condition condition)
    {
        bits.TryAdd(condition, bits.Count);
        return bits[condition];
    }
}
