using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>Sums the squared magnitudes of amplitudes, for each value of some of their qubits.</summary>
internal static class Marginal
{
    private const int AmplitudesPerTask = 1 << 18;

    /// <summary>Each task has its own table of sums, which must be small beside its amplitudes.</summary>
    private const int MaxQubitsForAllCores = 12;

    /// <param name="values">Vectors of <paramref name="width"/> qubits, end to end.</param>
    public static double[] Of(Complex[] values, int width, int[] positions)
    {
        if (values.Length <= AmplitudesPerTask || positions.Length > MaxQubitsForAllCores)
            return OfRange(values, width, positions, 0, values.Length);
        return OnAllCores(values, width, positions);
    }

    /// <summary>The tables are added in a fixed order, so that rounding is the same in every run.</summary>
    private static double[] OnAllCores(Complex[] values, int width, int[] positions)
    {
        var tables = new double[(values.Length - 1) / AmplitudesPerTask + 1][];
        AllCores.ForEachRange(values.Length, AmplitudesPerTask, (from, to) =>
            tables[from / AmplitudesPerTask] = OfRange(values, width, positions, from, to)
        );

        var weights = new double[1 << positions.Length];
        foreach (var table in tables)
        {
            for (var i = 0; i < weights.Length; i++)
                weights[i] += table[i];
        }

        return weights;
    }

    private static double[] OfRange(Complex[] values, int width, int[] positions, int from, int to)
    {
        var weights = new double[1 << positions.Length];
        IndexMap resultOf = new(IndexMap.Inverse(positions, width));
        var mask = (1 << width) - 1;
        for (var i = from; i < to; i++)
            weights[resultOf[i & mask]] += ComplexSpan.SquaredMagnitude(values[i]);
        return weights;
    }
}
