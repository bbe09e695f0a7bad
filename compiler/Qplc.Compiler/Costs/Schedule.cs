namespace Qplc.Compiler.Costs;

/// <summary>A time during which a qubit is busy, or with no operation, waits while it holds a state.</summary>
internal readonly record struct Occupation(int Qubit, Operation? Operation, double Start, double End);

/// <summary>
/// Schedules placed operations as soon as possible: each starts when its qubits are free and the
/// bits that it depends on are known. Both arms of a branch take their time, and a loop's body
/// takes it once.
/// </summary>
/// <param name="observe">Is told how each qubit spends its time.</param>
internal sealed class Schedule(Timing timing, Action<Occupation>? observe = null)
{
    /// <summary>Routines that each call the next twice expand past any limit.</summary>
    private const int MaxExpandedOperations = 200_000;

    private readonly List<QubitClock> qubits = [];
    private readonly Dictionary<Register, double> knownAt = [];

    /// <summary>For each enclosing branch or loop, when all the conditions so far are known.</summary>
    private readonly Stack<double> conditionsKnownAt = new([0]);

    /// <summary>
    /// While this lasts, a call is scheduled operation by operation, as a device would run it.
    /// After that, a call holds all its qubits for as long as the whole routine takes.
    /// </summary>
    private int expansionBudget;

    /// <summary>When the last operation ends.</summary>
    public double Length { get; private set; }

    /// <summary>The time that qubits wait while they hold a state, summed over all of them.</summary>
    public double IdleTime { get; private set; }

    public static Schedule Of(PlacedCircuit placed, Timing timing, Action<Occupation>? observe = null)
    {
        Schedule schedule = new(timing, observe) { expansionBudget = MaxExpandedOperations };
        for (var input = 0; input < placed.Circuit.Inputs.Length; input++)
            schedule.qubits.Add(new(FreeAt: 0, HoldsState: true));

        schedule.AddBlock(placed.Body);
        foreach (var output in placed.Outputs.Values)
            schedule.WaitUntil(schedule.Length, output);
        return schedule;
    }

    public double FreeAt(int qubit) => ClockOf(qubit).FreeAt;

    public void AddBlock(Block block)
    {
        if (DeepStack.IsLow)
        {
            AddOnNewStack(block);
            return;
        }

        foreach (var operation in block)
            Add(operation);
    }

    public void Add(Operation operation)
    {
        switch (operation)
        {
            case Branch branch:
                Enter(branch);
                AddBlock(branch.Then);
                AddBlock(branch.Else);
                Leave();
                break;
            case Loop loop:
                Enter(loop);
                AddBlock(loop.Body);
                Leave();
                break;
            case Invoke call when expansionBudget > 0:
                Expand(call);
                break;
            case Stop:
                break;
            default:
                AddStep(operation);
                break;
        }
    }

    /// <summary>Adds an operation as if no branch or loop were around it.</summary>
    public void AddUnconditionally(Operation operation)
    {
        conditionsKnownAt.Push(0);
        Add(operation);
        Leave();
    }

    /// <summary>Until <see cref="Leave"/>, operations wait for this branch's or loop's condition.</summary>
    public void Enter(Operation controlFlow) => conditionsKnownAt.Push(WhenReadsAreKnown(controlFlow));

    public void Leave() => conditionsKnownAt.Pop();

    // A lambda inside AddBlock would allocate its closure on every call.
    private void AddOnNewStack(Block block) => DeepStack.Run(() => AddBlock(block));

    private QubitClock ClockOf(int qubit)
    {
        while (qubits.Count <= qubit)
            qubits.Add(default);
        return qubits[qubit];
    }

    private double WhenReadsAreKnown(Operation operation)
    {
        var time = conditionsKnownAt.Peek();
        if (operation is Apply { HasFixedMatrix: true } or Allocate or Readout)
            return time;

        foreach (var register in RegisterUse.Reads(operation))
            time = Math.Max(time, knownAt.GetValueOrDefault(register));
        return time;
    }

    private void Expand(Invoke call)
    {
        var routine = call.Routine;
        foreach (var (parameter, argument) in routine.Parameters.Zip(call.Arguments))
            AddStep(new Assign(parameter, argument));

        expansionBudget -= 1 + routine.Body.Descendants().Count();
        Func<Wire, Wire> passed = qubit => call.Inputs[qubit.Id];
        AddBlock(routine.Body.Map(operation => operation.WithWires(passed)));

        foreach (var (target, result) in call.Results.Zip(routine.Results))
            knownAt[target] = knownAt.GetValueOrDefault(result);
    }

    private void AddStep(Operation operation)
    {
        var wires = operation.OwnWires();
        var start = WhenReadsAreKnown(operation);
        foreach (var wire in wires)
            start = Math.Max(start, FreeAt(wire.Id));

        var end = start + timing.Of(operation);
        foreach (var wire in wires)
            Occupy(wire.Id, operation, start, end);

        // Classical work that no qubit waits for does not hold the device.
        if (!wires.IsEmpty)
            Length = Math.Max(Length, end);
        if (operation is Invoke call)
            IdleTime += timing.Of(call.Routine).IdleTime;
        RecordWrites(operation, end);
    }

    private void Occupy(int qubit, Operation operation, double start, double end)
    {
        observe?.Invoke(new(qubit, operation, start, end));
        switch (operation)
        {
            case Allocate:
                qubits[qubit] = new(end, HoldsState: false);
                break;
            // Only one of its candidates is used, so the others hold a state only if they did.
            case Fence or Indexed:
                WaitUntil(end, qubit);
                qubits[qubit] = qubits[qubit] with { FreeAt = end };
                break;
            default:
                WaitUntil(start, qubit);
                qubits[qubit] = new(end, HoldsState: operation is not Readout);
                break;
        }
    }

    private void WaitUntil(double time, int qubit)
    {
        var clock = ClockOf(qubit);
        if (!clock.HoldsState || time <= clock.FreeAt)
            return;

        IdleTime += time - clock.FreeAt;
        observe?.Invoke(new(qubit, Operation: null, clock.FreeAt, time));
    }

    private void RecordWrites(Operation operation, double end)
    {
        if (operation is Apply or Allocate)
            return;

        if (operation is Readout or Invoke or Indexed)
            end += timing.FeedForward;
        foreach (var register in RegisterUse.Writes(operation))
            knownAt[register] = end;
    }

    /// <param name="HoldsState">Whether a gate has acted on it since it was reset or measured.</param>
    private readonly record struct QubitClock(double FreeAt, bool HoldsState);
}
