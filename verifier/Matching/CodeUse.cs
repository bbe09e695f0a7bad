using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Matching;

/// <summary>What a file's code may do to each cell of its top level, on any path.</summary>
internal sealed class CodeUse
{
    private readonly Routine main;
    private readonly CellAccesses accesses = new();
    private readonly Dictionary<int, int> writeCounts = [];
    private readonly HashSet<int> computed = [];
    private readonly HashSet<int> usedQubits = [];
    private CellSet read = CellSet.Empty;

    public CodeUse(Routine main)
    {
        this.main = main;
        Measures = Routines().Any(routine => routine.Code.Exists(step => step is MeasureQubit));
        HasBranches = main.Code.Exists(step => step is Jump);
        foreach (var instruction in main.Code)
            Note(instruction);
    }

    /// <summary>The qubit that was last measured straight into each bit.</summary>
    public Dictionary<int, int> MeasuredQubits { get; } = [];

    private bool Measures { get; }

    private bool HasBranches { get; }

    public int CountWrites(int cell) => writeCounts.GetValueOrDefault(cell);

    public bool IsRead(int cell) => read.Contains(cell);

    public bool UsesQubit(int cell) => usedQubits.Contains(cell);

    public bool MayDependOnQubits(int cell) =>
        Measures && (computed.Contains(cell) || (HasBranches && CountWrites(cell) > 0));

    private static IEnumerable<int> CellsOf(Address address)
    {
        if (address is IndexedAddress indexed)
            return indexed.Candidates.SelectMany(CellsOf);
        return [((FixedAddress)address).Cell];
    }

    private HashSet<Routine> Routines()
    {
        HashSet<Routine> seen = [main];
        Stack<Routine> pending = new(seen);
        while (pending.TryPop(out var routine))
        {
            foreach (var call in routine.Code.OfType<Call>().Where(call => seen.Add(call.Callee)))
                pending.Push(call.Callee);
        }

        return seen;
    }

    /// <summary>The other instructions write no global variable, and change no qubit.</summary>
    private void Note(Instruction instruction)
    {
        switch (instruction)
        {
            case ApplyGate gate:
                UseQubits(gate.Qubits);
                break;
            case ApplyChannel channel:
                UseQubits(channel.Qubits);
                break;
            case ResetQubit reset:
                UseQubits([reset.Qubit]);
                break;
            case MeasureQubit measure:
                UseQubits([measure.Qubit]);
                Write([measure.Bit], isConstant: false);
                if (measure is { Qubit: FixedAddress qubit, Bit: FixedAddress bit })
                    MeasuredQubits[bit.Cell] = qubit.Cell;
                break;
            case Assign assign:
                read = accesses.Evaluate(read, assign.Value);
                Write(assign.Target, isConstant: assign.Value is Constant);
                break;
            case Copy copy:
                read = accesses.Read(read, copy.Source);
                Write(copy.Target, isConstant: false);
                break;
            case Jump { Unless: { } condition }:
                read = accesses.Evaluate(read, condition);
                break;
            case Call call:
                UseQubits(call.Qubits);
                read = accesses.Read(read, call.Arguments);
                Write(call.Results, isConstant: false);
                break;
        }
    }

    private void UseQubits(Address[] qubits) => usedQubits.UnionWith(qubits.SelectMany(CellsOf));

    private void Write(Address[] targets, bool isConstant)
    {
        foreach (var cell in targets.SelectMany(CellsOf))
        {
            writeCounts[cell] = CountWrites(cell) + 1;
            if (!isConstant)
                computed.Add(cell);
        }
    }
}
