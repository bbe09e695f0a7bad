using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Emits for a flat target that tests one bit, or compares a register with a constant, and keeps
/// logic off the qubits where it can. For a gate under a function of several bits, it tries:
/// <list type="number">
/// <item>for a Pauli under a parity, one branch for each bit;</item>
/// <item>comparisons of a small register, by <see cref="BitGrouping"/>;</item>
/// <item>for a one-qubit gate, <see cref="ConditionalRotations"/>;</item>
/// <item>a spare qubit.</item>
/// </list>
/// </summary>
/// <param name="resultFlags">The flags whose bits go in <c>result</c>, and in no other register.</param>
internal sealed class BitTestEmitter(
    NameSupply names,
    int width,
    int inputCount,
    HashSet<Register> resultFlags
) : FlatEmitter(names, width, inputCount)
{
    /// <summary>For each bit that a measurement of the source writes, the source's flag.</summary>
    public Dictionary<Register, Register> SourceFlags { get; } = [];

    public required BitGrouping Grouping { get; init; }

    public override bool LeavesResultToLayout => true;

    /// <summary>
    /// If a gate on several qubits will force the path onto a spare anyway, that is done first. The
    /// gates before it can then test the same bit.
    /// </summary>
    public override void BeginArm(Block arm, Signal path)
    {
        if (path.Node.IsPending && arm.Any(operation => operation is Apply { Wires.Length: > 1 }))
            TestsFor(path);
    }

    public override Signal EmitMeasurement(Readout readout, Signal path)
    {
        var outcome = base.EmitMeasurement(readout, path);
        var bit = outcome.Node.Bit!;
        SourceFlags[bit] = readout.Flag;
        if (!resultFlags.Contains(readout.Flag))
            Grouping.Offer(bit, Output.Count - 1);
        return outcome;
    }

    public override void Compute(Signal signal, Register bit)
    {
        base.Compute(signal, bit);
        Grouping.Offer(bit, Output.Count - 1);
    }

    /// <summary>
    /// After a measurement in a branch, a 1 is taken to show that the run is in that branch. The
    /// alternative is to compute that on a spare qubit, whose readout fails just as often.
    /// </summary>
    protected override bool TrustsReadout(Signal path) => path != Signal.True;

    protected override List<Condition> TestsFor(Signal condition) =>
        TryCompare(condition) ?? base.TestsFor(condition);

    protected override void EmitIf(Signal condition, Apply gate)
    {
        var isOneQubit = gate.Wires.Length == 1 && gate.HasFixedMatrix;
        if (!condition.Node.IsPending || !isOneQubit)
            base.EmitIf(condition, gate);
        else if (gate.IsPauli())
            EmitPauliIf(Parity.Of(condition), condition, gate);
        else if (!TryEmitWithoutSpare(condition, gate))
            base.EmitIf(condition, gate);
    }

    private List<Condition>? TryCompare(Signal condition)
    {
        if (!condition.Node.IsPending)
            return null;
        return Grouping.TryCover(condition, Output.Count);
    }

    /// <summary>A Pauli is its own inverse, so each term of a parity can apply it separately.</summary>
    private void EmitPauliIf(Parity parity, Signal condition, Apply gate)
    {
        if (!parity.IsOfBits && TryEmitWithoutSpare(condition, gate))
            return;

        var isNegated = parity.IsNegated;
        var rest = Signal.False;
        foreach (var term in parity.Terms)
        {
            Signal plain = new(term, IsNegated: false);
            if (term.IsPending)
            {
                rest = Network.Xor(rest, plain);
                continue;
            }

            base.EmitIf(plain.NegatedIf(isNegated), gate);
            isNegated = false;
        }

        rest = rest.NegatedIf(isNegated);
        if (rest == Signal.True)
            Output.Add(gate);
        else if (rest != Signal.False && !TryEmitWithoutSpare(rest, gate))
            base.EmitIf(rest, gate);
    }

    private bool TryEmitWithoutSpare(Signal condition, Apply gate)
    {
        if (TryCompare(condition) is { } tests)
        {
            Output.AddRange(tests.Select(test => Predicated(test, gate)));
            return true;
        }

        // A wide disjunction fails for just one value, so there the gate is undone.
        if (TryCompare(!condition) is { } failures)
        {
            Output.Add(gate);
            foreach (var inverse in ConditionalRotations.Inverse(gate))
                Output.AddRange(failures.Select(test => Predicated(test, inverse)));
            return true;
        }

        if (ConditionalRotations.TryBuild(gate, condition) is not { } rotations)
            return false;
        Output.AddRange(rotations);
        return true;
    }
}
