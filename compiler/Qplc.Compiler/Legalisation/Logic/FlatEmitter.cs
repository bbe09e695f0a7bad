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
/// </summary>
internal sealed class FlatEmitter : Emitter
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

    /// <summary>For each enclosing branch, the qubits that the runs in its other arm need.</summary>
    public Stack<ImmutableHashSet<Wire>> LiveOnOtherPaths { get; } = [];

    protected override int MaxFactors => 2;

    /// <summary>Emits a gate that acts only on the runs where the path condition holds.</summary>
    public void EmitGate(Apply gate, Signal path)
    {
        if (path == Signal.False)
            return;

        Operation predicated = gate;
        if (path != Signal.True)
            predicated = Predicated(Materialise(path), gate);
        foreach (var qubit in gate.Wires)
        {
            EnsureInitialised(qubit);
            dirtyWhere[qubit] = Network.Or(dirtyWhere[qubit], path);
            collapsed.Remove(qubit);
        }

        Output.Add(predicated);
    }

    /// <summary>A delay tests its path. A barrier takes no time, so every run may meet it.</summary>
    public void EmitFence(Fence fence, Signal path)
    {
        if (path == Signal.False)
            return;

        Operation predicated = fence;
        if (fence.Delay is not null && path != Signal.True)
            predicated = Predicated(Materialise(path), fence);
        foreach (var qubit in fence.Wires)
            EnsureInitialised(qubit);
        Output.Add(predicated);
    }

    /// <summary>Measures a qubit on the runs of one path, and returns the outcome.</summary>
    public Signal EmitMeasurement(Wire qubit, Signal path)
    {
        var bit = NewBit();
        EnsureInitialised(qubit);
        if (dirtyWhere[qubit].Implies(path))
            return MeasureInPlace(qubit, bit, implied: path);
        if (!IsNeededOnOtherPaths(qubit))
            return MeasureInPlace(qubit, bit, implied: Signal.True);
        return MeasureCopy(qubit, bit, path);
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

    private static Branch Predicated(Condition test, Operation gate) =>
        new(test, [gate], []) { Span = gate.Span };

    private bool IsNeededOnOtherPaths(Wire qubit) => LiveOnOtherPaths.Any(live => live.Contains(qubit));

    /// <summary>
    /// Resets a qubit on every run before its first use. A run that has stopped goes on through the
    /// circuit, and may come to a qubit that only the other runs would have reset.
    /// </summary>
    private void EnsureInitialised(Wire qubit)
    {
        if (dirtyWhere.TryAdd(qubit, Signal.False))
            EmitReset(qubit);
    }

    /// <param name="implied">What is known to hold wherever the outcome is 1.</param>
    private Signal MeasureInPlace(Wire qubit, Register bit, Signal implied)
    {
        var outcome = EmitReadout(qubit, bit, implied);
        collapsed[qubit] = new(outcome, Path: Signal.True);
        return outcome;
    }

    private Signal MeasureCopy(Wire qubit, Register bit, Signal path)
    {
        var test = Materialise(path);
        var spare = TakeSpare();
        Output.Add(Predicated(test, NewGate(StandardGate.CX, qubit, spare)));
        var outcome = EmitReadout(spare, bit, implied: path);
        collapsed[qubit] = new(outcome, path);
        return outcome;
    }

    private Signal EmitReadout(Wire qubit, Register bit, Signal implied)
    {
        Output.Add(new Readout(qubit, bit) { Span = Span });
        var outcome = Network.NewInput(bit, implied);
        dirtyWhere[qubit] = outcome;
        return outcome;
    }

    /// <summary>Reuses the qubit's last measurement if that still holds on this path.</summary>
    private Signal BasisStateOf(Wire qubit, Signal path)
    {
        if (collapsed.TryGetValue(qubit, out var last) && path.Implies(last.Path))
            return last.Outcome;
        return EmitMeasurement(qubit, path);
    }

    /// <summary>On the runs of this path, the qubit is in the basis state of this outcome.</summary>
    private readonly record struct Measurement(Signal Outcome, Signal Path);
}
