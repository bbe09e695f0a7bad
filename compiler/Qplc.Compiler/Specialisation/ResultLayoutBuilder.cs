using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Ends the circuit, and describes its results for the layout header. Each run-time tag and number
/// gets bits of <c>result</c>. So does each wire, if the options ask for it to be measured.
/// </summary>
internal sealed class ResultLayoutBuilder(SymbolicState state, SpecialisationContext context)
    : LayoutBuilder<PartialValue>
{
    /// <summary>The value of each bit of <c>result</c>, with its index.</summary>
    private readonly OrderedDictionary<Condition, int> bits = [];

    private readonly Dictionary<Wire, Condition> outcomes = [];

    /// <summary>The name of the result that is being described.</summary>
    private string currentResult = "";

    private PathCondition Known => state.PathCondition;

    /// <param name="results">The value of each, or null if no run gets to the end.</param>
    public Circuit Finish(CoreProgram program, ImmutableArray<Wire> inputWires, List<PartialValue>? results)
    {
        ImmutableArray<Wire> outputWires = [];
        ImmutableArray<OutputLayout> outputs = [];
        if (results is not null)
        {
            // Copies share their parts in memory, but the header spells each one out.
            context.ConsumeFuel(results.Sum(result => (long)result.Summary.Nodes));
            ImmutableArray<Wire> wires = [.. results.SelectMany(result => result.Wires())];
            if (context.Options.Measure)
                Measure(wires);
            else
                outputWires = wires;
            outputs = [.. program.Results.Zip(results, OfResult)];
        }

        var inputs = program
            .Inputs.Where(input => !input.Wires.IsEmpty)
            .Select(input => new InputLayout(input.Name, input.Wires));
        ProgramLayout layout = new([.. inputs], outputs, bits.Count, AbortBit: null);
        return new Circuit(inputWires, [.. state.Operations], outputWires, [.. bits.Keys], layout)
        {
            OpenInputs = program.OpenInputs,
        };
    }

    protected override Layout? BuildLeaf(PartialValue value, QplType type) =>
        value switch
        {
            PartialQubit qubit => OfQubit(qubit.Wire),
            PartialNat number => OfNumber(Known.Narrow(number)),
            PartialReal real => OfReal(real),
            PartialList list => OfList(list, type.ListItem!),
            PartialSum sum when type == QplType.Bit && IsUnknown(sum) => new BitLayout(BitOf(sum.IsRight)),
            PartialFold fold when type is MuType mu => OfRawFold(fold, mu),
            PartialUnit or PartialPair or PartialSum or PartialFold => null,
            _ => throw new UnreachableException($"Unknown value {value.GetType().Name}."),
        };

    protected override Layout BuildChoice(
        PartialValue sum,
        Func<PartialValue, Layout> left,
        Func<PartialValue, Layout> right
    )
    {
        var choice = (PartialSum)sum;
        var (leftContent, rightContent) = Known.PossibleSides(choice);
        if (leftContent is null)
            return right(rightContent!);
        if (rightContent is null)
            return left(leftContent);
        return new ChoiceLayout(BitOf(choice.IsRight), right(rightContent), left(leftContent));
    }

    protected override (PartialValue First, PartialValue Second) Split(PartialValue pair)
    {
        var parts = (PartialPair)pair;
        return (parts.First, parts.Second);
    }

    protected override PartialValue Unfold(PartialValue value) => ((PartialFold)value).Content;

    private OutputLayout OfResult(TypedVariable result, PartialValue value)
    {
        currentResult = result.Variable.Name;
        return new(currentResult, Build(value, result.Type));
    }

    private void Measure(ImmutableArray<Wire> wires)
    {
        outcomes.EnsureCapacity(wires.Length);
        bits.EnsureCapacity(wires.Length);
        state.Operations.EnsureCapacity(state.Operations.Count + 2 * wires.Length);
        foreach (var wire in wires)
        {
            var outcome = context.Names.NewFlag("outcome");
            state.Emit(new Readout(wire, outcome));
            state.Emit(new Release([wire], AreClean: false) { MaxVacant = 1 });
            outcomes[wire] = outcome.IsSet;
        }
    }

    private bool IsUnknown(PartialSum sum) => Known.PossibleSides(sum) is (not null, not null);

    private Layout OfQubit(Wire wire)
    {
        if (context.Options.Measure)
            return new BitLayout(BitOf(outcomes[wire]));
        return new QubitLayout(wire.Id);
    }

    private Layout OfNumber(PartialNat number)
    {
        if (number.IsKnown)
            return new NumberLayout(number.Min);
        return OfCounter(number);
    }

    private Layout OfReal(PartialReal real)
    {
        if (real.Has(RealTraits.Carried))
            throw CompilerDiagnostics.CarriedRealResult(context.CurrentSpan, currentResult);
        return new RealLayoutBuilder(Known, BitOf, OfCounter).Build(real);
    }

    private ConstructorLayout OfRawFold(PartialFold fold, MuType type) =>
        new("fold", [Build(fold.Content, type.Unfold())]);

    private Layout OfList(PartialList list, QplType itemType)
    {
        var (front, back) = list.Split();
        var length = Known.Narrow(back.Length);
        var slots = back.Slots[..(int)length.Max];

        if (length.IsKnown)
            return new ListLayout(OfEach(front.Concat(slots)));
        return new SlotsLayout(OfEach(front), OfCounter(length), OfEach(slots), FillsFromEnd: false);

        ImmutableArray<Layout> OfEach(IEnumerable<PartialValue> items) =>
            [.. items.Select(item => Build(item, itemType))];
    }

    private CounterLayout OfCounter(PartialNat number)
    {
        var (min, max) = number.Range;
        var (counter, offset) = number.Value;
        if (counter is null)
            return new CounterLayout([], IsUnary: false, min, min, max);

        if (context.Sums.Of(number.Value).AsDigits() is var (digits, lowest))
            return new CounterLayout([.. digits.Select(BitOf)], IsUnary: false, lowest, min, max);

        List<int> indices = [];
        if (PrefersUnary(max - min))
        {
            for (var value = min + 1; value <= max; value++)
                indices.Add(BitOf(number.AtLeast(value)));
            return new CounterLayout([.. indices], IsUnary: true, min, min, max);
        }

        var highestDigit = long.Log2(Math.Max(1, max - offset));
        for (var digit = 0; digit <= highestDigit; digit++)
            indices.Add(BitOf(new Digit(counter, digit)));
        return new CounterLayout([.. indices], IsUnary: false, offset, min, max);
    }

    /// <summary>
    /// In an unrolled loop, "at least k" is a bit that some iteration has measured already, while a
    /// binary digit would have to be computed.
    /// </summary>
    private bool PrefersUnary(long range)
    {
        if (context.Options.Target.HasLoops || range > Thresholds.MaxUnaryRange)
            return false;

        // A routine is taken to measure once.
        var operations = state.Operations.SelectMany(RegisterUse.SelfAndDescendants);
        var measurements = operations.Count(operation => operation is Readout or Invoke);
        return range <= Thresholds.UnaryRangePerMeasurement * measurements;
    }

    /// <summary>
    /// The index of the bit of <c>result</c> that holds a condition. It is added if new.
    /// </summary>
    private int BitOf(Condition condition)
    {
        bits.TryAdd(condition, bits.Count, out var index);
        return index;
    }
}
