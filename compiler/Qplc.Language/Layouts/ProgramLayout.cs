namespace Qplc.Language.Layouts;

/// <summary>Where a compiled file keeps its inputs and results: all that its header says.</summary>
/// <param name="Inputs">The inputs that hold qubits, each with its wires from left to right.</param>
/// <param name="Outputs">The program's results, in ordinal order of their names.</param>
/// <param name="ResultWidth">The size of the <c>result</c> register, or 0 when there is none.</param>
/// <param name="AbortBit">The bit of <c>result</c> that is set after <c>abort</c>. The outputs then mean nothing.</param>
internal sealed record ProgramLayout(
    ImmutableArray<InputLayout> Inputs,
    ImmutableArray<OutputLayout> Outputs,
    int ResultWidth,
    int? AbortBit
)
{
    /// <summary>The bit of <c>result</c> that is set after an overflow. The outputs then mean nothing.</summary>
    public int? OverflowBit { get; init; }

    /// <summary>The bound that the file promises. It is given whenever the file can overflow.</summary>
    public int? Bound { get; init; }

    /// <summary>Whether loops and tail calls were unrolled, so that each has only <see cref="Bound"/> rounds for sure.</summary>
    public bool IsUnrolled { get; init; }

    /// <summary>Each wire that some alternative of an output names, once.</summary>
    public IEnumerable<int> OutputWires =>
        Outputs
            .SelectMany(output => output.Value.WithParts())
            .OfType<QubitLayout>()
            .Select(qubit => qubit.Wire)
            .Distinct();

    /// <summary>What a run that left these bits in <c>result</c> has given.</summary>
    public RunResult Read(Func<int, bool> bit)
    {
        if (OverflowBit is { } overflow && bit(overflow))
            return new(RunEnding.Overflow, [], []);
        if (AbortBit is { } abort && bit(abort))
            return new(RunEnding.Abort, [], []);

        List<int> wires = [];
        var printer = new LayoutText(
            wire =>
            {
                wires.Add(wire);
                return $"q{wires.Count - 1}";
            },
            bit
        );
        ImmutableArray<(string, string)> values =
        [
            .. Outputs.Select(output => (output.Name, printer.Print(output.Value))),
        ];
        return printer.MetInvalidBits ? new(RunEnding.Invalid, [], []) : new(RunEnding.Halt, values, wires);
    }
}

internal sealed record InputLayout(string Name, ImmutableArray<int> Wires);

internal sealed record OutputLayout(string Name, Layout Value);
