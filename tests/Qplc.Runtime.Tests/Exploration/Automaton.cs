using Qplc.Runtime.Exploration;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration;

/// <summary>Applies gates, measures a qubit, which leaves it |0⟩, and goes to a place. A negative place is a result.</summary>
internal sealed record Place(Operator[] Gates, int Measured, int OnZero, int OnOne);

/// <summary>The least machine that can loop. It counts its measurements, and its results keep qubits 0 and 1.</summary>
internal sealed class Automaton(Func<int, Place> places, bool isOrdered = false, long maxSteps = 20_000_000)
    : Explorer<int>(maxSteps, counters: 1)
{
    public Report Run(QuantumState state = null) => Explore(0, state ?? new());

    protected override int Order(int first, int second) => isOrdered ? first.CompareTo(second) : 0;

    protected override void Advance(int configuration, QuantumState state)
    {
        var place = places(configuration);
        foreach (var gate in place.Gates)
            state.Apply(gate.Matrix, gate.Targets, gate.Controls);
        Tally(0, state);
        foreach (var (value, after) in Measure(state, place.Measured))
        {
            if ((value ? place.OnOne : place.OnZero) is var next && next < 0)
                Halt([("exit", $"{-next}")], after.Keep([0, 1]));
            else
                Pause(next, after);
        }
    }
}
