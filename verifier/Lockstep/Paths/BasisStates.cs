using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// Follows the qubits that have had only classical gates since their reset. A target without
/// classical logic computes on such qubits, and measures them where the source measures nothing.
/// </summary>
internal sealed class BasisStates(BitLogic logic)
{
    private readonly Dictionary<int, State> states = [];

    /// <summary>All that is known of a qubit.</summary>
    public IEnumerable<Bit> Describe(int qubit) => [StateOf(qubit).IsLost, StateOf(qubit).Value];

    public void Lose(int qubit) => states[qubit] = new(Bit.True, Bit.False);

    public void Reset(int qubit) => states.Remove(qubit);

    /// <summary>
    /// The outcome of measuring a qubit, or null if it is not known. It splits the run until that is
    /// the same for all runs, so which measurements count does not depend on the path.
    /// </summary>
    public Bit? Measure(int qubit)
    {
        var state = StateOf(qubit);
        var isLost = logic.Decide(state.IsLost);
        Lose(qubit);
        if (isLost)
            return null;
        return state.Value;
    }

    public void Apply(Operator gate, Bit condition)
    {
        if (gate.Targets.Length == 1 && gate.IsZero(0, 1))
            return;

        var spoils = Bit.True;
        var flips = Bit.False;
        if (gate.Targets.Length == 1 && gate.IsZero(0, 0))
        {
            var controls = Array.ConvertAll(gate.Controls, StateOf);
            spoils = controls.Select(control => control.IsLost).Aggregate(Bit.False, logic.Or);
            flips = controls.Select(control => control.Value).Aggregate(condition, logic.And);
        }

        foreach (var target in gate.Targets)
        {
            var state = StateOf(target);
            var isLost = logic.Or(state.IsLost, logic.And(spoils, condition));
            if (isLost.IsTrue)
                Lose(target);
            else
                states[target] = new(isLost, logic.Xor(state.Value, flips));
        }
    }

    private State StateOf(int qubit) => states.GetValueOrDefault(qubit);

    /// <param name="IsLost">The runs in which it has had another gate, or has been measured.</param>
    /// <param name="Value">Its value in the other runs.</param>
    private readonly record struct State(Bit IsLost, Bit Value);
}
