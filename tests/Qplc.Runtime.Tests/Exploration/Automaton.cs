using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration;

/// <summary>
/// Applies gates, measures a qubit, which leaves it |0⟩, and goes to another node. A negative node
/// −n is the result <c>exit = n</c>.
/// </summary>
internal sealed record Node(Operator[] Gates, int Measured, int OnZero, int OnOne)
{
    public int Next(bool value) => value ? OnOne : OnZero;
}

/// <summary>
/// The simplest machine that can loop. It tallies its measurements, and its results keep qubits 0
/// and 1.
/// </summary>
internal sealed class Automaton(Func<int, Node> nodeAt, bool isOrdered = false, long maxSteps = 20_000_000)
    : Explorer<int>(maxSteps, counters: 1)
{
    public Report Run(QuantumState state = null) => Explore(0, state ?? new());

    protected override int Order(int first, int second)
    {
        if (isOrdered)
            return first.CompareTo(second);
        return 0;
    }

    protected override void Advance(int configuration, QuantumState state)
    {
        var node = nodeAt(configuration);
        foreach (var gate in node.Gates)
            state.Apply(gate.Matrix, gate.Targets, gate.Controls);

        Tally(0, state);
        foreach (var (value, after) in Measure(state, node.Measured))
        {
            var next = node.Next(value);
            if (next < 0)
                Halt([("exit", $"{-next}")], after.Keep([0, 1]));
            else
                Pause(next, after);
        }
    }
}
