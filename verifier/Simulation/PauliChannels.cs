using System.Numerics;
using static Qplc.Verifier.Reading.Gates.StandardMatrices;

namespace Qplc.Verifier.Simulation;

/// <summary>The Kraus operators of the channels that a noise model applies.</summary>
internal static class PauliChannels
{
    private static readonly Complex[][] Paulis = [Identity, X, Y, Z];
    private static readonly Complex[][] PauliPairs = [.. Paulis.SelectMany(_ => Paulis, TensorProduct)];

    public static Complex[][] BitFlip(double probability) =>
        [Weighted(Identity, 1 - probability), Weighted(X, probability)];

    public static Complex[][] DepolariseOne(double probability) => Depolarise(Paulis, probability);

    public static Complex[][] DepolariseTwo(double probability) => Depolarise(PauliPairs, probability);

    /// <summary>
    /// A Pauli operator drawn uniformly, the identity included, leaves any state maximally mixed.
    /// The identity comes first, and also takes the case of no error.
    /// </summary>
    private static Complex[][] Depolarise(Complex[][] paulis, double probability)
    {
        var share = probability / paulis.Length;
        var operators = new Complex[paulis.Length][];
        operators[0] = Weighted(paulis[0], share + (1 - probability));
        for (var i = 1; i < paulis.Length; i++)
            operators[i] = Weighted(paulis[i], share);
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
