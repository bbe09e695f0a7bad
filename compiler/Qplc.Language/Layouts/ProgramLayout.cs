namespace Qplc.Language.Layouts;

/// <summary>
/// Where a compiled circuit keeps its inputs and results: all that its header says. Its bits are
/// numbered in one sequence: first those of <c>result</c>, and then those of <see cref="Logic"/>.
/// </summary>
/// <param name="Inputs">The inputs that hold qubits, each with its wires from left to right.</param>
/// <param name="Outputs">The program's results, in ordinal order of their names.</param>
/// <param name="ResultWidth">The size of the <c>result</c> register, or 0 if there is none.</param>
/// <param name="AbortBit">The bit that <c>abort</c> sets. The outputs are then void.</param>
internal sealed record ProgramLayout(
    ImmutableArray<InputLayout> Inputs,
    ImmutableArray<OutputLayout> Outputs,
    int ResultWidth,
    int? AbortBit
)
{
    /// <summary>The bit that an overflow sets. The outputs are then void.</summary>
    public int? OverflowBit { get; init; }

    /// <summary>The <c>--bound</c> of the circuit. It is given whenever the circuit can overflow.</summary>
    public int? Bound { get; init; }

    /// <summary>
    /// Whether loops and tail calls were unrolled, so that each is guaranteed only
    /// <see cref="Bound"/> iterations.
    /// </summary>
    public bool IsUnrolled { get; init; }

    /// <summary>The target's name, as <c>--target</c> spells it, if the header gives it.</summary>
    public string? Target { get; init; }

    /// <summary>Whether the circuit relies on the device to start its qubits in |0⟩.</summary>
    public bool OmitsFirstResets { get; init; }

    /// <summary>The bits that the reader computes. Each reads only bits before itself.</summary>
    public ImmutableArray<DerivedBit> Logic { get; init; } = [];

    /// <summary>
    /// The values of the file's <c>input</c> variables, which a <see cref="RealLayout"/> may read.
    /// They are no part of the header: whoever runs the file supplies them.
    /// </summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } =
        ImmutableDictionary<string, double>.Empty;

    /// <summary>How many bits there are, measured and derived.</summary>
    public int BitCount => ResultWidth + Logic.Length;

    /// <summary>The layouts of the outputs and all those inside them.</summary>
    public IEnumerable<Layout> OutputParts => Outputs.SelectMany(output => output.Value.DescendantsAndSelf());

    /// <summary>Each wire that some alternative of an output uses, once.</summary>
    public IEnumerable<int> OutputWires =>
        OutputParts.OfType<QubitLayout>().Select(qubit => qubit.Wire).Distinct();

    /// <summary>A bit as the header spells it.</summary>
    public string NameOfBit(int bit)
    {
        if (bit < ResultWidth)
            return $"result[{bit}]";
        return $"logic[{bit - ResultWidth}]";
    }

    /// <summary>Evaluates each derived bit once, and returns a function that gives any bit.</summary>
    /// <param name="measured">Gives a bit of <c>result</c>.</param>
    public Func<int, bool> WithLogic(Func<int, bool> measured)
    {
        if (Logic.IsEmpty)
            return measured;

        var derived = new bool[Logic.Length];
        Func<int, bool> bit = Any;
        for (var i = 0; i < Logic.Length; i++)
            derived[i] = Logic[i].Evaluate(bit);
        return bit;

        bool Any(int index) => index < ResultWidth ? measured(index) : derived[index - ResultWidth];
    }

    /// <summary>Decodes the bits that a run has left in <c>result</c>.</summary>
    public RunResult Read(Func<int, bool> measured)
    {
        var bit = WithLogic(measured);
        if (OverflowBit is { } overflow && bit(overflow))
            return new(RunEnding.Overflow, [], []);
        if (AbortBit is { } abort && bit(abort))
            return new(RunEnding.Abort, [], []);

        List<int> wires = [];
        LayoutPrinter printer = new(NameNextQubit, bit) { Parameters = Parameters };
        var values = ImmutableArray.CreateBuilder<(string, string)>(Outputs.Length);
        foreach (var output in Outputs)
            values.Add((output.Name, printer.Print(output.Value)));

        if (printer.HasInvalidBits)
            return new(RunEnding.Invalid, [], []);
        if (wires.Count > 1 && wires.ToHashSet().Count < wires.Count)
            return new(RunEnding.Invalid, [], []) { RepeatsQubit = true };
        return new(RunEnding.Halt, values.MoveToImmutable(), wires);

        string NameNextQubit(int wire)
        {
            wires.Add(wire);
            return $"q{wires.Count - 1}";
        }
    }
}

internal sealed record InputLayout(string Name, ImmutableArray<int> Wires);

internal sealed record OutputLayout(string Name, Layout Value);
