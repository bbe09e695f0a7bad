using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Emits for a flat target that tests one bit, or compares a register with a constant, and keeps
/// logic off the qubits where it can. For a gate under a function of several bits, it tries:
/// <list type="number">
/// <item>for a Pauli under a parity, one branch for each bit;</item>
/// <item>comparisons of a small register, by <see cref="BitGrouping"/>;</item>
/// <item>for a one-qubit gate, <see cref="ConditionalRotations"/>;</item>
/// <item>more comparisons, if they are still cheaper than the rotations or the spares;</item>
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
    /// <summary>About as many comparisons as take the time of a spare's reset and measurement.</summary>
    private const int ComparisonsPerSpare = 8;

    private const int MaxComparisons = 64;

    /// <summary>
    /// The path of the last arm, if it holds nothing but gates. They can all share one set of
    /// comparisons, where other arms would repeat it.
    /// </summary>
    private Signal? pathOfGates;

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
        pathOfGates = null;
        if (arm.All(operation => operation is Apply or Assign))
            pathOfGates = path;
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

    /// <summary>Each operand of an and that is itself computed takes a spare, as does the whole.</summary>
    private static int ComparisonsWorthItsSpares(Signal condition)
    {
        if (condition.PendingNodes(MaxComparisons) is not { } nodes)
            return MaxComparisons;

        var ands = nodes.Where(node => node.Kind == NodeKind.And);
        var operands = ands.SelectMany(and => new[] { and.Left.Node, and.Right.Node });
        var spares = 1 + operands.Distinct().Count(operand => operand.IsPending);
        return Math.Min(MaxComparisons, spares * ComparisonsPerSpare);
    }

    /// <summary>The most comparisons that are better than computing the condition on spares.</summary>
    private int ComparisonLimit(Signal condition)
    {
        if (condition != pathOfGates)
            return ComparisonsPerSpare;
        return ComparisonsWorthItsSpares(condition);
    }

    private List<Condition>? TryCompare(Signal condition)
    {
        if (!condition.Node.IsPending || DecisionTree.Of(condition) is not { } tree)
            return null;
        return Grouping.TryCover(tree, value: true, Output.Count, ComparisonLimit(condition));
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
        var tree = DecisionTree.Of(condition);
        if (tree is not null && TryEmitComparisons(tree, gate, ComparisonsPerSpare))
            return true;

        var rotations = ConditionalRotations.TryBuild(gate, condition);
        var limit = ComparisonLimit(condition);
        if (rotations is not null)
            limit = Math.Min(limit, rotations.OfType<Branch>().Count());
        if (tree is not null && limit > ComparisonsPerSpare && TryEmitComparisons(tree, gate, limit))
            return true;

        if (rotations is null)
            return false;
        Output.AddRange(rotations);
        return true;
    }

    private bool TryEmitComparisons(DecisionTree tree, Apply gate, int limit)
    {
        if (Grouping.TryCover(tree, value: true, Output.Count, limit) is { } tests)
        {
            Output.AddRange(tests.Select(test => Predicated(test, gate)));
            return true;
        }

        // A wide disjunction fails for just one value, so there the gate is undone. The gates of an
        // arm cannot share those comparisons, unless they are Paulis.
        if (!gate.IsPauli())
            limit = ComparisonsPerSpare;
        if (Grouping.TryCover(tree, value: false, Output.Count, limit) is not { } failures)
            return false;

        Output.Add(gate);
        foreach (var inverse in ConditionalRotations.Inverse(gate))
            Output.AddRange(failures.Select(test => Predicated(test, inverse)));
        return true;
    }
}
