using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Matching;

/// <summary>What a file's code may do to each cell of its top level, on any path.</summary>
internal sealed class CodeUse
{
    private readonly CellAccesses accesses = new();
    private readonly Dictionary<int, int> writeCounts = [];
    private readonly HashSet<int> dependent;
    private readonly HashSet<int> usedQubits = [];
    private readonly HashSet<int> resetFirst = [];
    private readonly HashSet<int> read = [];

    public CodeUse(Routine main)
    {
        Measures = main.CodeWithCallees().Any(step => step is MeasureQubit);
        var flows = main.Code.ConvertAll(Note);
        dependent = Dataflow.FindDependentCells(main.Code, flows);
        foreach (var flow in flows)
        {
            read.UnionWith(flow.Reads.Except(flow.Writes));
            foreach (var cell in flow.Writes)
                writeCounts[cell] = CountWrites(cell) + 1;
        }
    }

    /// <summary>The qubit that was last measured straight into each bit.</summary>
    public Dictionary<int, int> MeasuredQubits { get; } = [];

    public bool UsesAnyQubit => usedQubits.Count > 0;

    private bool Measures { get; }

    public int CountWrites(int cell) => writeCounts.GetValueOrDefault(cell);

    /// <summary>Whether it is read for anything but its own next value.</summary>
    public bool IsRead(int cell) => read.Contains(cell);

    public bool UsesQubit(int cell) => usedQubits.Contains(cell);

    public bool IsResetFirst(int cell) => resetFirst.Contains(cell);

    public bool MayDependOnQubits(int cell) => dependent.Contains(cell);

    /// <summary>The other instructions write no global variable, and change no qubit.</summary>
    private Dataflow Note(Instruction instruction)
    {
        var reads = CellSet.Empty;
        switch (instruction)
        {
            case ApplyGate gate:
                reads = gate.Use.Expressions.Aggregate(UseQubits(gate.Qubits), accesses.Evaluate);
                break;
            case ApplyChannel channel:
                reads = UseQubits(channel.Qubits);
                break;
            case ResetQubit reset:
                resetFirst.UnionWith(reset.Qubit.PossibleCells().Where(cell => !UsesQubit(cell)));
                reads = UseQubits([reset.Qubit]);
                break;
            case MeasureQubit measure:
                if (measure is { Qubit: FixedAddress qubit, Bit: FixedAddress bit })
                    MeasuredQubits[bit.Cell] = qubit.Cell;
                return FlowOf(UseQubits([measure.Qubit]), [measure.Bit]) with { IsMeasurement = true };
            case Assign assign:
                return FlowOf(accesses.Evaluate(reads, assign.Value), assign.Target);
            case Copy copy:
                return FlowOf(accesses.Read(reads, copy.Source), copy.Target);
            case Jump { Unless: { } condition }:
                reads = accesses.Evaluate(reads, condition);
                break;
            case Call call:
                reads = accesses.Read(UseQubits(call.Qubits), call.Arguments);
                return FlowOf(reads, call.Results) with { IsMeasurement = Measures };
        }

        return FlowOf(reads, []);
    }

    /// <summary>Gives the cells that the indices of the qubits read.</summary>
    private CellSet UseQubits(Address[] qubits)
    {
        usedQubits.UnionWith(Address.PossibleCells(qubits));
        return ReadIndices(qubits);
    }

    private CellSet ReadIndices(Address[] addresses) => accesses.Write(CellSet.Empty, addresses);

    private Dataflow FlowOf(CellSet reads, Address[] targets)
    {
        var cells = reads.Union(ReadIndices(targets)).Members();
        return new(cells, [.. Address.PossibleCells(targets)], IsMeasurement: false);
    }
}
