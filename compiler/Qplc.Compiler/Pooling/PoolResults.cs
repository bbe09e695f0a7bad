using Qplc.Language.Layouts;

namespace Qplc.Compiler.Pooling;

/// <summary>
/// Ends a circuit whose results are in the pool. The qubits stay where they are, and are measured
/// there if they are measured at all. The layout says which is which, by the indices' digits.
/// <code>
/// output x = q[w]    ⇒    output x = {item {binary [result[0]] in 0..1} of [q[0..1]]}
/// </code>
/// </summary>
internal sealed class PoolResults(Circuit circuit, PooledWires pooled, Pool pool, NameSupply names)
{
    private readonly List<Condition> bits = [.. circuit.Result];
    private readonly Dictionary<Condition, int> positionOf = circuit
        .Result.Index()
        .ToDictionary(bit => bit.Item, bit => bit.Index);

    /// <summary>The place whose outcome each final measurement's flag stands for.</summary>
    private readonly Dictionary<Condition, Place> measuredPlaces = [];
    private readonly Dictionary<Wire, Register> outcomes = [];

    /// <summary>
    /// How many operations at the end of the body only measure and release wires, with nothing
    /// left in the pool afterwards.
    /// </summary>
    public int FinalStepCount()
    {
        if (circuit.Outputs.Any(pooled.Contains))
            return 0;
        return circuit.Body.Reverse().TakeWhile(step => step is Readout or Release).Count();
    }

    /// <summary>Measures each cell that a final measurement's wire may be in, once.</summary>
    public void MeasureInPlace(Block finalSteps, PoolState state, List<Operation> output)
    {
        List<Assign> copies = [];
        foreach (var step in finalSteps)
        {
            if (step is Release release)
                output.Add(release with { Wires = release.Wires.RemoveAll(pooled.Contains) });
            else if (step is Readout readout && pooled.Contains(readout.Wire))
                copies.AddRange(Measure(readout, state.Places[readout.Wire].Narrowed(), output));
            else
                output.Add(step);
        }

        output.AddRange(copies);
    }

    /// <param name="state">Is null if no run gets to the end.</param>
    public Circuit Finish(Block body, PoolState? state)
    {
        var layout = new Substitution(this, state).Apply(circuit.Layout);
        var cells = pool.Wires.IntersectBy(layout.OutputWires, cell => cell.Id);
        var outputs = circuit.Outputs.RemoveAll(pooled.Contains).AddRange(cells);

        // A bit that a selection has replaced is no longer read.
        var read = BitsReadBy(layout);
        var positions = read.Index().ToDictionary(bit => bit.Item, bit => bit.Index);
        layout = new BitRenumbering(bit => positions[bit]).Apply(layout);
        return circuit with
        {
            Body = body,
            Outputs = outputs,
            Result = [.. read.Select(bit => bits[bit])],
            Layout = layout with { ResultWidth = read.Count },
        };
    }

    private static SortedSet<int> BitsReadBy(ProgramLayout layout)
    {
        SortedSet<int> read = [];
        new BitRenumbering(Record).Apply(layout);
        return read;

        int Record(int bit)
        {
            read.Add(bit);
            return bit;
        }
    }

    /// <summary>The layout never chooses a wire that is always vacant, so any cell will do.</summary>
    private static Place Somewhere(Place? place)
    {
        if (place is null || place.Cells.IsEmpty)
            return Place.At(0);
        return place.Narrowed();
    }

    private Assign[] Measure(Readout readout, Place place, List<Operation> output)
    {
        if (place.Cells.IsEmpty)
            return [new Assign(readout.Flag, Condition.False)];

        var choice = pool.ChoiceAt(place);
        if (choice.IsFixed && outcomes.TryAdd(choice.Wire, readout.Flag))
        {
            output.Add(readout with { Wire = choice.Wire });
            return [];
        }

        foreach (var cell in place.Cells.Members().Select(pool.WireOf))
        {
            if (outcomes.TryAdd(cell, names.NewFlag("outcome")))
                output.Add(readout with { Wire = cell, Flag = outcomes[cell] });
        }

        // This is dead code, unless the outcome is also a tag or a digit.
        measuredPlaces[readout.Flag.IsSet] = place;
        var cases = place.Cells.Members().Select(cell => IsAt(place, cell) & OutcomeOf(cell));
        return [new Assign(readout.Flag, Condition.Any([.. cases]))];
    }

    private static Condition IsAt(Place place, int cell)
    {
        if (place.Cells.IsSingleton)
            return Condition.True;
        return new Exactly(place.Index!.Counter!, cell - place.Index.Offset);
    }

    private Condition OutcomeOf(int cell) => outcomes[pool.WireOf(cell)].IsSet;

    private Layout QubitOn(Wire wire, PoolState? state)
    {
        if (!pooled.Contains(wire))
            return new QubitLayout(wire.Id);
        return Select(Somewhere(state?.Places[wire]), QubitIn);
    }

    private Layout OutcomeAt(int bit)
    {
        if (!measuredPlaces.TryGetValue(bits[bit], out var place))
            return new BitLayout(bit);
        return Select(place, cell => new BitLayout(BitOf(OutcomeOf(cell))));
    }

    private Layout QubitIn(int cell) => new QubitLayout(pool.WireOf(cell).Id);

    private Layout Select(Place place, Func<int, Layout> contentOf)
    {
        var cells = place.Cells;
        if (cells.IsSingleton)
            return contentOf(cells.Min);

        // An option that is never chosen repeats one that may be.
        var range = Enumerable.Range(cells.Min, cells.Max - cells.Min + 1);
        var options = range.Select(cell => cells.Includes(CellSet.Of(cell)) ? cell : cells.Min);

        return new SelectionLayout(CounterOf(place), [.. options.Select(contentOf)]);
    }

    /// <summary>The index, counted from the first of its cells.</summary>
    private CounterLayout CounterOf(Place place)
    {
        var (counter, offset) = place.Index!;
        var first = place.Cells.Min;
        var last = place.Cells.Max - first;
        var largest = Math.Clamp(place.Cells.Max - offset, 0, counter!.Max);

        // A list's length may be in the result already, in unary.
        var lowest = Math.Max(0, first - offset);
        var values = Enumerable.Range(1, (int)Math.Max(0, largest - lowest));
        var steps = values.Select(step => new AtLeast(counter, lowest + step));
        if (steps.All(positionOf.ContainsKey))
            return new([.. steps.Select(BitOf)], IsUnary: true, lowest + offset - first, 0, last);

        var digits = Enumerable.Range(0, Register.WidthOf(largest));
        var digitBits = digits.Select(digit => BitOf(new Digit(counter, digit)));
        return new([.. digitBits], IsUnary: false, offset - first, 0, last);
    }

    private int BitOf(Condition condition)
    {
        if (positionOf.TryAdd(condition, bits.Count))
            bits.Add(condition);
        return positionOf[condition];
    }

    private sealed class Substitution(PoolResults results, PoolState? state) : LayoutRewriter
    {
        protected override Layout RewriteQubit(QubitLayout qubit) =>
            results.QubitOn(new Wire(qubit.Wire), state);

        protected override Layout RewriteBitValue(BitLayout bit) => results.OutcomeAt(bit.Bit);
    }
}
