using System.Numerics;
using Qplc.Runtime.States;
using static Qplc.Runtime.Kernels.PauliMatrices;

namespace Qplc.Runtime.Noise;

/// <summary>
/// Errors that are a random Pauli operator. An exact run applies the whole channel. A sampled run
/// draws the one operator that its shot meets.
/// </summary>
internal static class PauliNoise
{
    private static readonly Complex[][] Paulis = [Identity, X, Y, Z];
    private static readonly Complex[][] PauliPairs = [.. Paulis.SelectMany(_ => Paulis, TensorProduct)];

    public static void FlipBit(QuantumState state, int qubit, double probability) =>
        Flip(state, qubit, X, probability);

    public static void FlipPhase(QuantumState state, int qubit, double probability) =>
        Flip(state, qubit, Z, probability);

    /// <summary>
    /// Leaves one or two qubits maximally mixed with some probability. A Pauli operator that is drawn
    /// uniformly, the identity included, does that to any state.
    /// </summary>
    public static void Depolarise(QuantumState state, int[] qubits, double probability)
    {
        if (probability == 0)
            return;

        if (state.Shots is not { } shots)
        {
            var paulis = qubits.Length == 1 ? Paulis : PauliPairs;
            state.ApplyChannel(Mixture(paulis, probability), qubits);
        }
        else if (shots.Happens(probability))
        {
            foreach (var qubit in qubits)
                state.Apply(Paulis[shots.Random.Next(Paulis.Length)], [qubit], []);
        }
    }

    private static void Flip(QuantumState state, int qubit, Complex[] pauli, double probability)
    {
        if (probability == 0)
            return;

        if (state.Shots is not { } shots)
            state.ApplyChannel([Weighted(Identity, 1 - probability), Weighted(pauli, probability)], [qubit]);
        else if (shots.Happens(probability))
            state.Apply(pauli, [qubit], []);
    }

    /// <summary>The identity comes first, and also takes the case of no error.</summary>
    private static Complex[][] Mixture(Complex[][] paulis, double probability)
    {
        var share = probability / paulis.Length;
        var operators = Array.ConvertAll(paulis, pauli => Weighted(pauli, share));
        operators[0] = Weighted(paulis[0], share + (1 - probability));
        return operators;
    }

    private static Complex[] Weighted(Complex[] matrix, double probability)
    {
        var amplitude = Math.Sqrt(probability);
        return Array.ConvertAll(matrix, entry => entry * amplitude);
    }

    private static Complex[] TensorProduct(Complex[] high, Complex[] low)
    {
        var product = new Complex[16];
        for (var row = 0; row < 4; row++)
        {
            for (var column = 0; column < 4; column++)
            {
                var highEntry = high[row / 2 * 2 + column / 2];
                var lowEntry = low[row % 2 * 2 + column % 2];
                product[4 * row + column] = highEntry * lowEntry;
            }
        }

        return product;
    }
}
