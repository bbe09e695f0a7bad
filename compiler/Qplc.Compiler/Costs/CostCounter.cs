namespace Qplc.Compiler.Costs;

/// <summary>What a <see cref="CostCounter"/> counts. <see cref="Cost"/> describes each.</summary>
internal enum CountKind
{
    Gates,
    PhaseGates,
    MultiQubitGates,
    TwoQubitGates,
    TGates,
    Rotations,
    Measurements,
    Resets,
    Broadcasts,
    BroadcastBits,
}

/// <summary>Counts the operations of one body, in the order of its text.</summary>
internal sealed class CostCounter
{
    /// <summary>Counts saturate here: routines that each call the next twice can pass any limit.</summary>
    private const long MaxCount = long.MaxValue / 4;

    private readonly Dictionary<Routine, CostCounter> routines;

    /// <summary>These are doubles, so that calls within calls cannot make them wrap around.</summary>
    private readonly double[] counts = new double[Enum.GetValues<CountKind>().Length];

    /// <summary>The registers whose present value the control logic has.</summary>
    private readonly HashSet<Register> sent = [];

    private CostCounter(Dictionary<Routine, CostCounter> routines) => this.routines = routines;

    public HashSet<Register> WrittenRegisters { get; } = [];

    public long this[CountKind kind] => Saturate(counts[(int)kind]);

    /// <summary>The counts of the main body, which include those of each call.</summary>
    public static CostCounter Of(PlacedCircuit placed)
    {
        Dictionary<Routine, CostCounter> routines = [];
        foreach (var routine in placed.Body.Routines())
            routines[routine] = Count(routine.Body, routines);
        return Count(placed.Body, routines);
    }

    public static long Saturate(double count) => Math.Min(MaxCount, long.CreateSaturating(count));

    /// <param name="routines">The counts of every routine that the body calls.</param>
    private static CostCounter Count(Block body, Dictionary<Routine, CostCounter> routines)
    {
        CostCounter counter = new(routines);
        counter.CountBlock(body);
        return counter;
    }

    private void Add(CountKind kind, double count = 1) => counts[(int)kind] += count;

    private void CountBlock(Block block)
    {
        if (DeepStack.IsLow)
        {
            CountOnNewStack(block);
            return;
        }

        foreach (var operation in block)
            CountOperation(operation);
    }

    // A lambda inside CountBlock would allocate its closure on every call.
    private void CountOnNewStack(Block block) => DeepStack.Run(() => CountBlock(block));

    private void CountOperation(Operation operation)
    {
        if (operation is not (Apply { HasFixedMatrix: true } or Allocate))
            CountRegisterUse(operation);
        CountWork(operation);
    }

    private void CountWork(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                CountGate(gate);
                break;
            case Indexed step:
                CountWork(step.Step);
                break;
            case Readout:
                Add(CountKind.Measurements);
                break;
            case Allocate:
                Add(CountKind.Resets);
                break;
            case Branch branch:
                CountBlock(branch.Then);
                CountBlock(branch.Else);
                break;
            case Loop loop:
                CountBlock(loop.Body);
                break;
            case Invoke call:
                CountCall(routines[call.Routine]);
                break;
            case Assign or ArrayAccess or Fence:
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void CountGate(Apply gate)
    {
        Add(CountKind.Gates);
        if (GateCost.IsPhaseGate(gate))
            Add(CountKind.PhaseGates);
        if (gate.Wires.Length > 1)
            Add(CountKind.MultiQubitGates);
        Add(CountKind.TwoQubitGates, GateCost.Cnots(gate));

        var nonClifford = GateCost.NonCliffordPart(gate);
        Add(CountKind.TGates, nonClifford.TGates);
        Add(CountKind.Rotations, nonClifford.Rotations);
    }

    private void CountCall(CostCounter callee)
    {
        for (var kind = 0; kind < counts.Length; kind++)
            counts[kind] += callee.counts[kind];
    }

    private void CountRegisterUse(Operation operation)
    {
        CountBroadcast(RegisterUse.Reads(operation));
        foreach (var register in RegisterUse.Writes(operation))
        {
            WrittenRegisters.Add(register);

            // The control logic computes an assignment itself, so it has the value already.
            if (operation is Assign or Load)
                sent.Add(register);
            else
                sent.Remove(register);
        }
    }

    /// <summary>Whatever one operation reads that has not been sent goes in one broadcast.</summary>
    private void CountBroadcast(IEnumerable<Register> reads)
    {
        var bits = 0;
        foreach (var register in reads)
        {
            if (sent.Add(register))
                bits += register.Width;
        }

        if (bits == 0)
            return;
        Add(CountKind.Broadcasts);
        Add(CountKind.BroadcastBits, bits);
    }
}
