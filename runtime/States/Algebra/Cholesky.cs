using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Algebra;

/// <summary>
/// Cholesky factorisation with diagonal pivoting, which turns a density matrix into kets. Unlike
/// MathNet's, it accepts a singular matrix, and gives only as many columns as the rank.
/// </summary>
internal static class Cholesky
{
    /// <summary>What rounding leaves on the diagonal of a matrix whose trace is near 1.</summary>
    private const double DefaultTolerance = 1e-15;

    /// <summary>
    /// K such that K K† is the matrix. If the matrix has negative eigenvalues, K K† is the part
    /// that is found before the positive pivots run out.
    /// </summary>
    public static ColumnMatrix CholeskyFactor(
        this ColumnMatrix matrix,
        double tolerance = DefaultTolerance
    ) => Factorise(matrix, int.MaxValue, tolerance)!.Value;

    /// <summary>The Cholesky factor, or null if it has more than some number of columns.</summary>
    public static ColumnMatrix? LowRankCholeskyFactor(this ColumnMatrix matrix, int maxRank) =>
        Factorise(matrix, maxRank, DefaultTolerance);

    private static ColumnMatrix? Factorise(ColumnMatrix matrix, int maxRank, double tolerance)
    {
        var size = matrix.Height;
        var diagonal = new double[size];
        for (var i = 0; i < size; i++)
            diagonal[i] = matrix[i][i].Real;

        List<Complex[]> columns = [];
        var largest = diagonal.Max();
        while (largest > tolerance)
        {
            if (columns.Count == maxRank)
                return null;
            matrix.ReportProgress("finding a state's kets", columns.Count, size);

            var pivot = Array.IndexOf(diagonal, largest);
            var column = matrix[pivot].ToArray();
            foreach (var earlier in columns)
                ComplexSpan.AddScaled(column, -Complex.Conjugate(earlier[pivot]), earlier);
            ComplexSpan.Scale(column, 1 / Math.Sqrt(largest));
            columns.Add(column);

            for (var i = 0; i < size; i++)
                diagonal[i] -= ComplexSpan.SquaredMagnitude(column[i]);
            diagonal[pivot] = 0;
            largest = diagonal.Max();
        }

        var factor = ColumnMatrix.Zero(size, columns.Count);
        for (var i = 0; i < columns.Count; i++)
            columns[i].CopyTo(factor[i]);
        return factor;
    }
}
