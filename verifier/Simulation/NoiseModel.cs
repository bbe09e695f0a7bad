using Qplc.Runtime.States;

namespace Qplc.Verifier.Simulation;

/// <summary>A device's errors. Each figure is the probability of one kind.</summary>
/// <param name="OneQubit">A one-qubit gate leaves its qubit maximally mixed.</param>
/// <param name="TwoQubit">
/// A two-qubit gate leaves its pair maximally mixed. A wider gate runs this risk for each pair.
/// </param>
/// <param name="Readout">A measurement records the wrong bit. The qubit keeps the true one.</param>
/// <param name="Reset">A reset leaves |1⟩.</param>
internal sealed record NoiseModel(
    double OneQubit = 0,
    double TwoQubit = 0,
    double Readout = 0,
    double Reset = 0
)
{
    public static readonly NoiseModel None = new();

    public void ApplyAfterGate(QuantumState state, int[] qubits)
    {
        if (qubits.Length == 1 && OneQubit > 0)
            state.ApplyChannel(PauliChannels.DepolariseOne(OneQubit), qubits);
        if (qubits.Length > 1 && TwoQubit > 0)
            DepolariseEachPair(state, qubits);
    }

    public void ApplyAfterReset(QuantumState state, int qubit)
    {
        if (Reset > 0)
            state.ApplyChannel(PauliChannels.BitFlip(Reset), [qubit]);
    }

    private void DepolariseEachPair(QuantumState state, int[] qubits)
    {
        for (var second = 1; second < qubits.Length; second++)
        {
            for (var first = 0; first < second; first++)
                state.ApplyChannel(PauliChannels.DepolariseTwo(TwoQubit), [qubits[first], qubits[second]]);
        }
    }
}
