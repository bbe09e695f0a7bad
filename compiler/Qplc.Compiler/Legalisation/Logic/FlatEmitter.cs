using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Emits for a target on which a branch may hold only gates. A measurement or a reset there happens
/// on every run, even on those that the source sends down another path. That is harmless if the
/// qubit is in |0⟩ on those runs, or if they do not need it. Otherwise:
/// <code>
/// if p { b = measure q }    ⇒    reset s; if p { cx q, s }; b = measure s
/// if p { reset q }          ⇒    the same, and then    if b { x q }
/// </code>
/// This class computes every condition on a spare qubit. Those that derive from it avoid that.
/// </summary>
internal class FlatEmitter : Emitter
{
    /// <summary>
    /// For each qubit, the runs on which it may be in another state than |0⟩. A qubit that is
    /// missing has not been reset yet.
    /// </summary>
    private readonly Dictionary<Wire, Signal> dirtyWhere = [];

    /// <summary>The qubits that no gate has touched since they were measured.</summary>
    private readonly Dictionary<Wire, Measurement> collapsed = [];

    public FlatEmitter(NameSupply names, int width, int inputCount)
        : base(names, width)
    {
        for (var qubit = 0; qubit < inputCount; qubit++)
            dirtyWhere[new(qubit)] = Signal.True;
    }

    public WaitingRuns LiveOnOtherPaths { get; } = new();

    public override bool LeavesResultToLayout => false;

    protected override int MaxFactors => 2;

    /// <summary>Is called before the operations of an arm are emitted under its path.</summary>
    public virtual void BeginArm(Block arm, Signal path) { }

    /// <summary>Emits a gate that acts only on the runs where the path condition holds.</summary>
    public void EmitGate(Apply gate, Signal path)
    {
        if (path == Signal.False)
            return;

        // A spare is best taken before the gate's own qubits are first reset.
        if (path != Signal.True && !LeavesResultToLayout)
            Materialise(path);
        foreach (var qubit in gate.Wires)
        {
            EnsureInitialised(qubit);
            dirtyWhere[qubit] = Network.Or(dirtyWhere[qubit], path);
            collapsed.Remove(qubit);
        }

        if (path == Signal.True)
            Output.Add(gate);
        else
            EmitIf(path, gate);
    }

    /// <summary>A delay tests its path. A barrier takes no time, so every run may meet it.</summary>
    public void EmitFence(Fence fence, Signal path)
    {
        if (path == Signal.False)
            return;

        List<Operation> predicated = [fence];
        if (fence.Delay is not null && path != Signal.True)
            predicated = [.. TestsFor(path).Select(test => Predicated(test, fence))];
        foreach (var qubit in fence.Wires)
            EnsureInitialised(qubit);
        Output.AddRange(predicated);
    }

    /// <summary>Measures a qubit on the runs of one path, and returns the outcome.</summary>
    public virtual Signal EmitMeasurement(Readout readout, Signal path) =>
        Measure(readout.Wire, path, ForcedCause.ConditionalMeasurement);

    /// <summary>Whether a 1 from measuring this qubit now would show that a run is on this path.</summary>
    public bool OutcomeShowsPath(Wire qubit, Signal path)
    {
        if (path == Signal.True || !TrustsReadout(path))
            return false;
        return dirtyWhere.GetValueOrDefault(qubit, Signal.False).Implies(path) || IsNeededOnOtherPaths(qubit);
    }

    /// <summary>Resets a qubit on the runs of one path.</summary>
    public void EmitReset(Wire qubit, Signal path)
    {
        EnsureInitialised(qubit);
        if (Network.And(dirtyWhere[qubit], path) == Signal.False)
            return;

        if (dirtyWhere[qubit].Implies(path) || !IsNeededOnOtherPaths(qubit))
        {
            EmitReset(qubit);
            dirtyWhere[qubit] = Signal.False;
            collapsed.Remove(qubit);
            return;
        }

        var isOne = BasisStateOf(qubit, path);
        EmitGate(NewGate(StandardGate.X, qubit), Network.And(path, isOne));
        dirtyWhere[qubit] = Network.And(dirtyWhere[qubit], !path);
    }

    /// <summary>A decision tree can show that a test always holds, where the network could not.</summary>
    protected static Operation Predicated(Condition test, Operation gate)
    {
        if (test == Condition.True)
            return gate;
        return new Branch(test, [gate], []) { Span = gate.Span };
    }

    /// <summary>
    /// Whether a measurement on this path is taken to read its qubit correctly. Then a 0 saves a
    /// reset, and a 1 from a qubit that other runs leave in |0⟩ shows that the path was taken.
    /// </summary>
    protected virtual bool TrustsReadout(Signal path) => true;

    /// <summary>Conditions of which one holds where the signal does, and none elsewhere.</summary>
    protected virtual List<Condition> TestsFor(Signal condition) => [Materialise(condition)];

    /// <summary>Emits a gate that acts only where a signal holds, which is not a constant.</summary>
    protected virtual void EmitIf(Signal condition, Apply gate)
    {
        foreach (var test in TestsFor(condition))
            Output.Add(Predicated(test, gate));
    }

    /// <summary>
    /// Two factors need no nesting. H Z H is X, while H H is nothing and Z alone leaves a basis
    /// state as it is. So one factor controls the Hadamards, and the other the Z.
    /// </summary>
    protected override void EmitFlip(Wire spare, List<Condition> factors)
    {
        if (factors is [var first, var second])
        {
            Output.Add(Predicated(first, NewGate(StandardGate.H, spare)));
            Output.Add(Predicated(second, NewGate(StandardGate.Z, spare)));
            Output.Add(Predicated(first, NewGate(StandardGate.H, spare)));
        }
        else
        {
            Output.Add(Predicated(factors.Single(), NewGate(StandardGate.X, spare)));
        }
    }

    protected override bool IsNeeded(Wire qubit) => base.IsNeeded(qubit) || IsNeededOnOtherPaths(qubit);

    protected override Wire TakeSpare()
    {
        var spare = base.TakeSpare();
        dirtyWhere[spare] = Signal.True;
        collapsed.Remove(spare);
        return spare;
    }

    private bool IsNeededOnOtherPaths(Wire qubit) => LiveOnOtherPaths.Need(qubit);

    /// <summary>
    /// Resets a qubit on every run before its first use. A run that has stopped goes on through the
    /// circuit, and may come to a qubit that only the other runs would have reset.
    /// </summary>
    private void EnsureInitialised(Wire qubit)
    {
        if (dirtyWhere.TryAdd(qubit, Signal.False))
            EmitReset(qubit);
    }

    private Signal Measure(Wire qubit, Signal path, ForcedCause cause)
    {
        var bit = NewBit();
        EnsureInitialised(qubit);
        var isCleanElsewhere = dirtyWhere[qubit].Implies(path);
        var isInPlace = isCleanElsewhere || !IsNeededOnOtherPaths(qubit);
        if (path != Signal.True)
            RecordForced(cause, measurements: 1, resets: isInPlace ? 0 : 1);
        if (!isInPlace)
            return MeasureCopy(qubit, bit, path);

        var outcome = EmitReadout(qubit, bit, path, isCleanElsewhere);
        collapsed[qubit] = new(outcome, Path: Signal.True);
        return outcome;
    }

    private Signal MeasureCopy(Wire qubit, Register bit, Signal path)
    {
        var tests = TestsFor(path);
        var spare = TakeSpare();
        foreach (var test in tests)
            Output.Add(Predicated(test, NewGate(StandardGate.CX, qubit, spare)));
        var outcome = EmitReadout(spare, bit, path, isCleanElsewhere: true);
        collapsed[qubit] = new(outcome, path);
        return outcome;
    }

    /// <param name="isCleanElsewhere">Whether the qubit is in |0⟩ on the runs off this path.</param>
    private Signal EmitReadout(Wire qubit, Register bit, Signal path, bool isCleanElsewhere)
    {
        Output.Add(new Readout(qubit, bit) { Span = Span });
        if (!TrustsReadout(path))
            return Network.NewInput(bit, implied: Signal.True);

        var outcome = Network.NewInput(bit, implied: isCleanElsewhere ? path : Signal.True);
        dirtyWhere[qubit] = outcome;
        return outcome;
    }

    /// <summary>Reuses the qubit's last measurement if that still holds on this path.</summary>
    private Signal BasisStateOf(Wire qubit, Signal path)
    {
        if (!collapsed.TryGetValue(qubit, out var last) || !path.Implies(last.Path))
            return Measure(qubit, path, ForcedCause.ConditionalReset);

        RecordForced(ForcedCause.ConditionalReset, measurements: 0, resets: 0);
        return last.Outcome;
    }

    /// <summary>On the runs of this path, the qubit is in the basis state of this outcome.</summary>
    private readonly record struct Measurement(Signal Outcome, Signal Path);
}
