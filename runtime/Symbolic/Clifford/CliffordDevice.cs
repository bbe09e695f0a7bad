using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// Runs Clifford gates for all outcomes at once. A random outcome is a coin, and a Pauli gate under
/// any condition changes only signs. A qubit enters the tableau when a gate may entangle it, and
/// leaves when it is measured.
/// </summary>
/// <param name="asChannel">Whether each input starts in a Bell pair, or else in |0⟩.</param>
internal sealed class CliffordDevice(BitLogic logic, CliffordMaps maps, PathCoins coins, bool asChannel)
    : ISymbolicDevice,
        ILoopWatcher
{
    private static readonly double RootHalf = Math.Sqrt(0.5);
    private static readonly Complex[] H = [RootHalf, RootHalf, RootHalf, -RootHalf];

    private readonly SymbolicTableau tableau = new(logic);
    private readonly HashSet<int> entangled = [];

    /// <summary>A qubit that is neither here nor entangled is in |0⟩.</summary>
    private readonly Dictionary<int, LoneQubit> lone = [];

    /// <summary>The partners of the inputs. Their labels are negative, so no program uses them.</summary>
    private readonly List<int> references = [];

    private readonly ForkingLoops loops = new();

    private int coinCount;
    private int randomOutcomes;
    private int fixedOutcomes;

    public bool IsWatching => coins.FixedCount >= ForkingLoops.MinSplits;

    public void AddInput(int qubit)
    {
        if (!asChannel)
            return;

        var reference = ~references.Count;
        references.Add(reference);
        Apply(new(H, [reference], []), Bit.True);
        Apply(new(PauliMatrices.X, [qubit], [reference]), Bit.True);
    }

    public void Apply(Operator gate, Bit condition)
    {
        gate = WithoutClassicalControls(gate, ref condition);
        if (condition.IsFalse || IsOnlyAPhase(gate))
            return;

        var map = maps.Of(gate);
        var qubits = gate.Qubits;
        if (qubits is [var qubit] && !entangled.Contains(qubit))
        {
            lone[qubit] = LoneState(qubit).After(map, condition, logic);
        }
        else if (map.IsPauli)
        {
            foreach (var (position, label) in qubits.Index())
            {
                Entangle(label);
                tableau.Apply(map.FactorOn(position, label), condition);
            }
        }
        else
        {
            logic.Decide(condition);
            var newRows = Array.ConvertAll(qubits, Entangle);
            tableau.Apply(map, qubits);
            foreach (var row in newRows)
            {
                if (row is not null)
                    tableau.Thin(row.Value);
            }
        }
    }

    public Bit Measure(int qubit, Bit condition)
    {
        logic.Decide(condition);
        var outcome = TakeOut(qubit);
        lone[qubit] = LoneQubit.Holding(outcome);
        return outcome;
    }

    /// <summary>To discard a qubit is to measure it, and tell nobody the outcome.</summary>
    public void Reset(int qubit, Bit condition)
    {
        logic.Decide(condition);
        TakeOut(qubit);
    }

    public void AtLoopHead(object head, int iterations, Bit condition, Func<RunConfiguration> describe)
    {
        if (condition.IsTrue)
            loops.AtLoopHead(head, iterations, fixedOutcomes, describe);
    }

    /// <summary>Discards all but the result's qubits and the references, and ends the run.</summary>
    public FinalState Finish(IReadOnlyList<int> resultQubits)
    {
        List<int> kept = [.. resultQubits, .. references];
        foreach (var qubit in kept)
            Entangle(qubit);
        foreach (var qubit in entangled.Except(kept).Order().ToList())
            TakeOut(qubit);
        return new(tableau, kept, references.Count, coinCount, randomOutcomes);
    }

    /// <summary>Ends a run that has no result.</summary>
    public FinalState FinishWithoutQubits() => new(new(logic), [], 0, coinCount, randomOutcomes);

    private Bit TakeOut(int qubit)
    {
        var coin = coinCount++;
        if (entangled.Remove(qubit))
        {
            var z = PauliString.Z(qubit);
            if (tableau.IsRandom(z))
                tableau.Collapse(z, Toss(coin));
            return tableau.Remove(qubit);
        }

        var state = LoneState(qubit);
        lone.Remove(qubit);
        if (state.IsClassical)
            return state.IsNegative;
        return logic.Select(state.X, Toss(coin), state.IsNegative);
    }

    private Bit Toss(int coin)
    {
        randomOutcomes++;
        if (coins.IsFixed(coin))
            fixedOutcomes++;
        return coins[coin];
    }

    /// <summary>Moves a qubit into the tableau and gives its row, unless it is there already.</summary>
    private int? Entangle(int qubit)
    {
        if (entangled.Contains(qubit))
            return null;

        var state = LoneState(qubit);
        PauliFactor axis = new(qubit, logic.Decide(state.X), logic.Decide(state.Z));
        lone.Remove(qubit);
        entangled.Add(qubit);
        return tableau.Add(axis, state.IsNegative);
    }

    /// <summary>A control in a basis state is a condition, which lets Toffoli gates do logic.</summary>
    private Operator WithoutClassicalControls(Operator gate, ref Bit condition)
    {
        foreach (var control in gate.Controls)
        {
            if (!IsClassical(control))
                continue;
            condition = logic.And(LoneState(control).IsNegative, condition);
            gate = gate with { Controls = Without(gate.Controls, control) };
        }

        return gate;
    }

    private static int[] Without(int[] qubits, int dropped) =>
        Array.FindAll(qubits, qubit => qubit != dropped);

    private bool IsOnlyAPhase(Operator gate)
    {
        if (gate is not { Controls: [], Targets: [var target] } || !IsClassical(target))
            return false;
        return gate[0, 1] == 0 && gate[1, 0] == 0;
    }

    private bool IsClassical(int qubit) => !entangled.Contains(qubit) && LoneState(qubit).IsClassical;

    private LoneQubit LoneState(int qubit) => lone.GetValueOrDefault(qubit, LoneQubit.Holding(Bit.False));
}
