namespace Qplc.Compiler.Costs;

/// <summary>
/// Counts the operations of one body, in the order of its text. For the depth, it starts each
/// operation as soon as its qubits are free and the registers that it depends on are written.
/// </summary>
internal sealed class CostCounter
{
    /// <summary>Counts saturate here: routines that each call the next twice can pass any limit.</summary>
    private const long MaxCount = long.MaxValue / 4;

    private readonly Dictionary<Routine, CostCounter> routines;
    private readonly long[] qubitFreeAt;
    private readonly Dictionary<Register, long> registerWrittenAt = [];

    /// <summary>What the last condition read. Empty if any of it has been written since.</summary>
    private List<Register> lastBroadcast = [];

    private CostCounter(int width, Dictionary<Routine, CostCounter> routines)
    {
        this.routines = routines;
        qubitFreeAt = new long[width];
    }

    public long Gates { get; private set; }

    public long TwoQubitGates { get; private set; }

    public long Measurements { get; private set; }

    public long Broadcasts { get; private set; }

    public long Depth { get; private set; }

    public IEnumerable<Register> WrittenRegisters => registerWrittenAt.Keys;

    /// <param name="routines">The counts of every routine that the body calls.</param>
    public static CostCounter Count(Block body, int width, Dictionary<Routine, CostCounter> routines)
    {
        var counter = new CostCounter(width, routines);
        counter.CountBlock(body, earliest: 0);
        return counter;
    }

    /// <param name="earliest">The depth at which the enclosing conditions are known.</param>
    private void CountBlock(Block block, long earliest)
    {
        if (DeepStack.IsLow)
        {
            CountOnNewStack(block, earliest);
            return;
        }

        foreach (var operation in block)
            CountOperation(operation, WhenOperandsAreKnown(operation, earliest));
    }

    // A lambda inside CountBlock would allocate its closure on every call.
    private void CountOnNewStack(Block block, long earliest) =>
        DeepStack.Run(() => CountBlock(block, earliest));

    private long WhenOperandsAreKnown(Operation operation, long earliest)
    {
        if (operation is Apply { HasFixedMatrix: true } or Allocate)
            return earliest;

        foreach (var register in RegisterUse.Reads(operation))
            earliest = Math.Max(earliest, registerWrittenAt.GetValueOrDefault(register));
        return earliest;
    }

    private void CountOperation(Operation operation, long earliest)
    {
        switch (operation)
        {
            case Apply gate:
                CountGate(gate);
                Schedule(gate, earliest, duration: 1);
                break;
            case SwapAt swap:
                foreach (var gate in swap.Gates)
                    CountGate(gate);
                Schedule(swap, earliest, duration: swap.Gates.Length);
                break;
            case Readout:
                Measurements++;
                Schedule(operation, earliest, duration: 1);
                break;
            case Allocate or Assign or Fence:
                Schedule(operation, earliest, duration: 0);
                break;
            case Branch branch:
                CountBroadcast(branch.Condition);
                CountBlock(branch.Then, earliest);
                CountBlock(branch.Else, earliest);
                break;
            case Loop loop:
                CountBroadcast(loop.Condition);
                CountBlock(loop.Body, earliest);
                break;
            case Invoke call:
                CountCall(call, earliest);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void CountGate(Apply gate)
    {
        Gates++;
        if (gate.Wires.Length > 1)
            TwoQubitGates++;
    }

    private void CountBroadcast(Condition condition)
    {
        var registers = RegisterUse.Reads(condition).ToList();
        if (!registers.SequenceEqual(lastBroadcast))
            Broadcasts++;
        lastBroadcast = registers;
    }

    private void CountCall(Invoke call, long earliest)
    {
        var callee = routines[call.Routine];
        Gates = SaturatingAdd(Gates, callee.Gates);
        TwoQubitGates = SaturatingAdd(TwoQubitGates, callee.TwoQubitGates);
        Measurements = SaturatingAdd(Measurements, callee.Measurements);
        Broadcasts = SaturatingAdd(Broadcasts, callee.Broadcasts);
        Schedule(call, earliest, callee.Depth);
    }

    private void Schedule(Operation operation, long earliest, long duration)
    {
        var wires = operation.OwnWires();
        var start = earliest;
        foreach (var wire in wires)
            start = Math.Max(start, qubitFreeAt[wire.Id]);

        var end = SaturatingAdd(start, duration);
        Depth = Math.Max(Depth, end);
        foreach (var wire in wires)
            qubitFreeAt[wire.Id] = end;

        foreach (var register in RegisterUse.Writes(operation))
        {
            registerWrittenAt[register] = end;
            if (lastBroadcast.Contains(register))
                lastBroadcast.Clear();
        }
    }

    private static long SaturatingAdd(long first, long second) => Math.Min(MaxCount, first + second);
}
