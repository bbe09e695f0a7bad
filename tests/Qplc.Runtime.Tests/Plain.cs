global using Dense = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.Tests;

/// <summary>The oracle: whole matrices and the textbook's formulas. Qubit i is bit i of an index.</summary>
internal static class Plain
{
    public static Dense Ground(int width) =>
        CreateMatrix.Dense<Complex>(1 << width, 1 << width, (row, column) => row + column == 0 ? 1 : 0);

    /// <summary>The gate times each column.</summary>
    public static Dense Times(Operator gate, Dense columns) =>
        CreateMatrix.Dense(columns.RowCount, columns.ColumnCount, (row, column) =>
        {
            if (!Array.TrueForAll(gate.Controls, control => (row >> control & 1) == 1))
                return columns[row, column];
            var (sum, line) = (
                Complex.Zero,
                gate.Targets.Aggregate(0, (bits, target) => 2 * bits + (row >> target & 1))
            );
            for (var other = 0; other < gate.Size; other++)
            {
                var source = row;
                for (var i = 0; i < gate.Targets.Length; i++)
                    source ^= ((line ^ other) >> i & 1) << gate.Targets[^(i + 1)];
                sum += gate[line, other] * columns[source, column];
            }

            return sum;
        });

    public static Dense Conjugate(Operator gate, Dense density) =>
        Times(gate, Times(gate, density).ConjugateTranspose());

    public static Dense Through(IEnumerable<Complex[]> kraus, int qubit, Dense density) =>
        kraus.Select(matrix => Conjugate(new(matrix, [qubit], []), density)).Aggregate((a, b) => a + b);

    /// <summary>Takes the part in which a qubit has a value to |0⟩, and drops the other.</summary>
    public static Complex[] Take(bool value) => value ? [0, 1, 0, 0] : [1, 0, 0, 0];

    public static Dense Reduced(Dense density, int[] kept)
    {
        var (result, mask) = (
            CreateMatrix.Dense<Complex>(1 << kept.Length, 1 << kept.Length),
            kept.Sum(qubit => 1 << qubit)
        );
        foreach (
            var (row, column, value) in density
                .EnumerateIndexed()
                .Where(entry => (entry.Item1 & ~mask) == (entry.Item2 & ~mask))
        )
            result[Gather(row, kept), Gather(column, kept)] += value;
        return result;
    }

    public static int Gather(int index, IReadOnlyList<int> qubits) =>
        qubits.Select((qubit, i) => (index >> qubit & 1) << i).Sum();

    public static Dense KetsOf(Form form) =>
        form.ToDense().Kets is var kets ? CreateMatrix.Dense(kets.Height, kets.Count, kets.Values) : null;

    public static Dense Of(Form form) => KetsOf(form).ConjugateTransposeAndMultiply(KetsOf(form));

    public static Dense Of(QuantumState state, int width)
    {
        var factors = state
            .Clone()
            .Factors.Select(factor => (factor.Qubits, Matrix: Of(factor.Form)))
            .ToList();
        var absent = Enumerable.Range(0, width).Where(qubit => !state.Holds(qubit)).Sum(qubit => 1 << qubit);
        return CreateMatrix.Dense(1 << width, 1 << width, (row, column) =>
            factors.Aggregate(
                ((row | column) & absent) == 0 ? state.Probability : Complex.Zero,
                (product, factor) =>
                    product * factor.Matrix[Gather(row, factor.Qubits), Gather(column, factor.Qubits)]
            )
        );
    }

    /// <summary>For a Hermitian matrix, the trace of the positive part.</summary>
    public static double Excess(Dense gap) =>
        (gap.Svd(computeVectors: false).S.Sum().Real + gap.Trace().Real) / 2;

    public static void AssertClose(Dense expected, Dense actual, double tolerance = 1e-11) =>
        Assert.InRange(Math.Sqrt((expected - actual).Enumerate().Sum(ComplexSpan.Square)), 0, tolerance);
}
