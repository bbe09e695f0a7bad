global using Dense = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Tests;

/// <summary>
/// Whole matrices and the textbook's formulas, to check the simulator against.
/// Qubit i is bit i of an index.
/// </summary>
internal static class Oracle
{
    /// <summary>|0…0⟩, as a column.</summary>
    public static Dense GroundKet(int width)
    {
        var ket = CreateMatrix.Dense<Complex>(1 << width, 1);
        ket[0, 0] = 1;
        return ket;
    }

    public static Dense GroundDensity(int width) => DensityOf(GroundKet(width));

    /// <summary>The gate times each column.</summary>
    public static Dense Times(Operator gate, Dense columns)
    {
        return CreateMatrix.Dense(columns.RowCount, columns.ColumnCount, Entry);

        Complex Entry(int row, int column)
        {
            if (!Array.TrueForAll(gate.Controls, control => BitAt(row, control) == 1))
                return columns[row, column];

            var gateRow = 0;
            foreach (var target in gate.Targets)
                gateRow = 2 * gateRow + BitAt(row, target);

            var sum = Complex.Zero;
            for (var gateColumn = 0; gateColumn < gate.Size; gateColumn++)
            {
                var source = row;
                for (var i = 0; i < gate.Targets.Length; i++)
                    source ^= BitAt(gateRow ^ gateColumn, i) << gate.Targets[^(i + 1)];
                sum += gate[gateRow, gateColumn] * columns[source, column];
            }

            return sum;
        }
    }

    /// <summary>U ρ U†.</summary>
    public static Dense Conjugate(Operator gate, Dense density) =>
        Times(gate, Times(gate, density).ConjugateTranspose());

    /// <summary>Σ K ρ K†.</summary>
    public static Dense ApplyChannel(IEnumerable<Complex[]> kraus, int qubit, Dense density)
    {
        var parts = kraus.Select(matrix => Conjugate(new(matrix, [qubit], []), density));
        return parts.Aggregate((sum, part) => sum + part);
    }

    /// <summary>|0⟩⟨value|, which measures a value and leaves the qubit as |0⟩.</summary>
    public static Complex[] Finding(bool value)
    {
        if (value)
            return [0, 1, 0, 0];
        return [1, 0, 0, 0];
    }

    public static Dense PartialTrace(Dense density, int[] kept)
    {
        var result = CreateMatrix.Dense<Complex>(1 << kept.Length, 1 << kept.Length);
        var others = ~kept.Sum(qubit => 1 << qubit);
        foreach (var (row, column, value) in density.EnumerateIndexed())
        {
            if ((row & others) == (column & others))
                result[Gather(row, kept), Gather(column, kept)] += value;
        }

        return result;
    }

    public static int BitAt(int index, int position) => (index >> position) & 1;

    /// <summary>The number whose bit i is the index's bit at <c>qubits[i]</c>.</summary>
    public static int Gather(int index, IReadOnlyList<int> qubits) =>
        qubits.Select((qubit, i) => BitAt(index, qubit) << i).Sum();

    public static Dense KetsOf(Representation state)
    {
        var kets = state.ToDense().Kets;
        return CreateMatrix.Dense(kets.Height, kets.ColumnCount, kets.Values);
    }

    public static Dense DensityOf(Dense kets) => kets.ConjugateTransposeAndMultiply(kets);

    public static Dense DensityOf(Representation state) => DensityOf(KetsOf(state));

    public static Dense DensityOf(QuantumState state, int width)
    {
        var factors = state.Clone().Factors.ToList();
        var densities = factors.ConvertAll(factor => DensityOf(factor.Representation));
        var absent = Enumerable.Range(0, width).Where(qubit => !state.Holds(qubit));
        var absentMask = absent.Sum(qubit => 1 << qubit);
        return CreateMatrix.Dense(1 << width, 1 << width, Entry);

        Complex Entry(int row, int column)
        {
            if (((row | column) & absentMask) != 0)
                return 0;

            Complex product = state.Probability;
            foreach (var (factor, density) in factors.Zip(densities))
                product *= density[Gather(row, factor.Qubits), Gather(column, factor.Qubits)];
            return product;
        }
    }

    public static double TraceNorm(Dense matrix) => matrix.Svd(computeVectors: false).S.Sum().Real;

    /// <summary>The trace of the positive part of a Hermitian matrix.</summary>
    public static double Excess(Dense gap) => (TraceNorm(gap) + gap.Trace().Real) / 2;

    public static void AssertClose(Dense expected, Dense actual, double tolerance = 1e-11)
    {
        var errors = (expected - actual).Enumerate();
        Assert.InRange(Math.Sqrt(errors.Sum(ComplexSpan.SquaredMagnitude)), 0, tolerance);
    }
}
