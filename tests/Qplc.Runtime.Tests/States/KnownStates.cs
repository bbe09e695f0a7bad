using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.States;

internal static class KnownStates
{
    public static QuantumState Ghz(int width)
    {
        QuantumState state = new();
        state.Apply(Gates.H, [0], []);
        for (var qubit = 1; qubit < width; qubit++)
            state.Apply(Gates.X, [qubit], [qubit - 1]);
        return state;
    }

    /// <summary>A graph state on a line of 150 qubits. Edge i joins qubits i and i + 1.</summary>
    public static QuantumState Cluster(IEnumerable<int> edges)
    {
        QuantumState state = new();
        for (var qubit = 0; qubit < 150; qubit++)
            state.Apply(Gates.H, [qubit], []);
        foreach (var edge in edges)
            state.Apply(Gates.Z, [edge], [edge + 1]);
        return state;
    }

    /// <summary>One factor of dense kets, which takes 16 × 2^width bytes.</summary>
    public static QuantumState Entangled(int width)
    {
        QuantumState state = new();
        state.Apply(Gates.Coin(0.3), [0], []);
        for (var qubit = 1; qubit < width; qubit++)
        {
            state.Apply(Gates.Coin(0.3), [qubit], []);
            state.Apply(Gates.Z, [qubit], [qubit - 1]);
        }

        return state;
    }
}
