namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Makes loop-free code flat: each gate tests one bit, its path condition, and every measurement and reset always happens.
/// A run that stops goes on through the rest of the circuit, to no effect on the flag that says so.
/// <code>
/// if a { reset q; h q; b = measure q; if b { x r } }    ⇒    reset q; if a { h q }; b = measure q; if b { x r }
/// </code>
/// </summary>
internal sealed class Predication(PlacedCircuit placed, NameSupply names) : LogicLowering(placed, names)
{
    /// <summary>Each qubit is in |0⟩ unless its signal holds. One that is missing has not been reset yet.</summary>
    private readonly Dictionary<Wire, Signal> excited = Enumerable
        .Range(0, placed.Circuit.Inputs.Length)
        .ToDictionary(qubit => new Wire(qubit), _ => Signal.True);

    /// <summary>The bit that tells a qubit's basis state, and where it does.</summary>
    private readonly Dictionary<Wire, (Signal Bit, Signal Guard)> collapsed = [];

    /// <summary>For each enclosing branch, the qubits that matter to the runs in its other arm.</summary>
    private readonly Stack<ImmutableHashSet<Wire>> elsewhere = [];

    private readonly SortedDictionary<StopReason, Signal> stopped = [];

    protected override int MaxFactors => 2;

    protected override bool MayKeepBits => true;

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        Predication lowering = new(placed, names);
        lowering.Walk(lowering.Body, Signal.True);
        var circuit = lowering.stopped.Keys.Aggregate(placed.Circuit, (reported, reason) =>
            reported.Reporting(reason, Condition.False)
        );
        var flat = lowering.Finish(
            circuit,
            [.. placed.Circuit.Result.Select(lowering.Store.Evaluate), .. lowering.stopped.Values]
        );
        return flat.With(Grouped(flat.Body));
    }

    protected override bool Step(Operation operation, Signal guard)
    {
        switch (operation)
        {
            case Apply gate:
                When(Signal.True, gate, guard);
                break;
            case Allocate reset:
                Reset(reset.Wires[0], guard);
                break;
            case Readout readout:
                Store[readout.Flag] = new Digits(Measure(readout.Wire, guard));
                break;
            case Branch branch:
                return StepBranch(branch, guard);
            case Stop { Reason: not StopReason.Unreachable } stop:
                var first = stopped
                    .Where(other => other.Key != stop.Reason)
                    .Aggregate(guard, (so, other) => Network.And(so, !other.Value));
                stopped[stop.Reason] = Network.Or(
                    stopped.GetValueOrDefault(stop.Reason, Signal.False),
                    first
                );
                if (IsWide(stopped[stop.Reason]))
                    Literal(stopped[stop.Reason]);
                break;
        }

        return operation is not Stop;
    }

    protected override void When(Signal condition, Apply gate, Signal guard)
    {
        guard = Network.And(guard, condition);
        if (guard == Signal.False)
            return;
        var test = guard == Signal.True ? null : Literal(guard);
        foreach (var wire in gate.Wires)
        {
            excited[wire] = Network.Or(Excited(wire), guard);
            collapsed.Remove(wire);
        }

        Output.Add(test is null ? gate : new Branch(test, [gate], []) { Span = gate.Span });
    }

    /// <summary>H Z H is X, and Z alone leaves a basis state as it is, so a conjunction needs no second qubit.</summary>
    protected override void Flip(Wire spare, List<Condition> bits)
    {
        (Condition Bit, StandardGate Gate)[] steps = bits is [var a, var b]
            ? [(a, StandardGate.H), (b, StandardGate.Z), (a, StandardGate.H)]
            : [(bits[0], StandardGate.X)];
        Output.AddRange(
            steps.Select(step => new Branch(step.Bit, [new Apply(step.Gate, [], [spare]) { Span = Span }], [])
            {
                Span = Span,
            })
        );
    }

    protected override bool IsNeeded(Wire qubit) => base.IsNeeded(qubit) || IsNeededElsewhere(qubit);

    protected override Wire CleanSpare()
    {
        var spare = base.CleanSpare();
        excited[spare] = Signal.True;
        collapsed.Remove(spare);
        return spare;
    }

    /// <summary>Puts neighbouring gates that test the same bit under one condition.</summary>
    private static Block Grouped(Block flat)
    {
        List<Operation> grouped = [];
        for (var i = 0; i < flat.Length; )
        {
            var first = flat[i++];
            List<Operation> gates = [];
            for (
                ;
                first is Branch head
                    && i < flat.Length
                    && flat[i] is Branch next
                    && next.Condition == head.Condition;
                i++
            )
                gates.AddRange(next.Then);
            grouped.Add(first is Branch branch ? branch with { Then = branch.Then.AddRange(gates) } : first);
        }

        return [.. grouped];
    }

    private bool IsNeededElsewhere(Wire qubit) => elsewhere.Any(live => live.Contains(qubit));

    /// <summary>A run that has stopped may come to a qubit that only the others have reset.</summary>
    private Signal Excited(Wire qubit)
    {
        if (excited.TryAdd(qubit, Signal.False))
            Output.Add(new Allocate([qubit]) { Span = Span });
        return excited[qubit];
    }

    private bool StepBranch(Branch branch, Signal guard)
    {
        var condition = Store.Evaluate(branch.Condition);
        var (taken, skipped) = (Network.And(guard, condition), Network.And(guard, !condition));
        if (taken == Signal.False || skipped == Signal.False)
            return Walk(taken == Signal.False ? branch.Else : branch.Then, guard);
        Dictionary<Register, Quantity>? Arm(Block arm, Signal path, ImmutableHashSet<Wire> others)
        {
            elsewhere.Push(others);
            var written = Store.Apart(() => Walk(arm, path));
            elsewhere.Pop();
            return written;
        }

        var then = Arm(branch.Then, taken, Qubits[branch].InElse);
        return Store.Merge(
            condition,
            then,
            Arm(branch.Else, skipped, then is null ? [] : Qubits[branch].After)
        );
    }

    private Signal Measure(Wire qubit, Signal guard)
    {
        var (bit, isQuietElsewhere) = (NewBit(), Excited(qubit).Implies(guard));
        var isDirect = isQuietElsewhere || !IsNeededElsewhere(qubit);
        var read = qubit;
        if (!isDirect)
        {
            var test = Literal(guard);
            read = CleanSpare();
            Output.Add(
                new Branch(test, [new Apply(StandardGate.CX, [], [qubit, read]) { Span = Span }], [])
                {
                    Span = Span,
                }
            );
        }

        Output.Add(new Readout(read, bit) { Span = Span });
        var outcome = Network.Bit(bit, isQuietElsewhere || !isDirect ? guard : Signal.True);
        (excited[read], collapsed[qubit]) = (outcome, (outcome, isDirect ? Signal.True : guard));
        return outcome;
    }

    private void Reset(Wire qubit, Signal guard)
    {
        if (Network.And(Excited(qubit), guard) == Signal.False)
            return;
        if (excited[qubit].Implies(guard) || !IsNeededElsewhere(qubit))
        {
            Output.Add(new Allocate([qubit]) { Span = Span });
            excited[qubit] = Signal.False;
            collapsed.Remove(qubit);
            return;
        }

        var outcome =
            collapsed.TryGetValue(qubit, out var known) && guard.Implies(known.Guard)
                ? known.Bit
                : Measure(qubit, guard);
        When(outcome, new(StandardGate.X, [], [qubit]) { Span = Span }, guard);
        excited[qubit] = Network.And(excited[qubit], !guard);
    }
}
