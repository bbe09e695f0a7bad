using System.Numerics;
using Qplc.Runtime.States;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Simulation;

/// <summary>A device's errors, each a probability.</summary>
/// <param name="OneQubit">That a one-qubit gate leaves its qubit maximally mixed.</param>
/// <param name="TwoQubit">That a two-qubit gate leaves its pair maximally mixed. A wider gate runs this risk for each of its pairs.</param>
/// <param name="Readout">That a measurement records the wrong bit. The qubit keeps the true one.</param>
/// <param name="Reset">That a reset leaves |1⟩.</param>
internal sealed record NoiseModel(
    double OneQubit = 0,
    double TwoQubit = 0,
    double Readout = 0,
    double Reset = 0
)
{
    public static readonly NoiseModel None = new();

    private static readonly Complex[][] Paulis =
    [
        .. "id x y z".Split(' ').Select(name => StandardGates.StdGates[name].Expand([])[0].Matrix),
    ];

    private static readonly Complex[][] PauliPairs = [.. Paulis.SelectMany(_ => Paulis, Tensor)];

    public void AfterGate(QuantumState state, int[] qubits)
    {
        if (qubits.Length == 1)
            Depolarise(state, Paulis, OneQubit, qubits);
        for (var second = 1; second < qubits.Length && TwoQubit > 0; second++)
        {
            foreach (var first in qubits[..second])
                Depolarise(state, PauliPairs, TwoQubit, [first, qubits[second]]);
        }
    }

    public void AfterReset(QuantumState state, int qubit)
    {
        if (Reset > 0)
            state.ApplyChannel([Weighted(Paulis[0], 1 - Reset), Weighted(StandardGates.X, Reset)], [qubit]);
    }

    /// <summary>A Pauli operator drawn uniformly, the identity included, leaves any state maximally mixed.</summary>
    private static void Depolarise(QuantumState state, Complex[][] paulis, double rate, int[] qubits)
    {
        if (rate > 0)
            state.ApplyChannel(
                [
                    .. paulis.Select(
                        (pauli, i) => Weighted(pauli, rate / paulis.Length + (i == 0 ? 1 - rate : 0))
                    ),
                ],
                qubits
            );
    }

    private static Complex[] Weighted(Complex[] matrix, double probability) =>
        Array.ConvertAll(matrix, entry => entry * Math.Sqrt(probability));

    private static Complex[] Tensor(Complex[] high, Complex[] low) =>
        [
            .. from row in Enumerable.Range(0, 4)
            from column in Enumerable.Range(0, 4)
            select high[row / 2 * 2 + column / 2] * low[row % 2 * 2 + column % 2],
        ];
}
