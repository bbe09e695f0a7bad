using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Algebra;

/// <summary>The sum of a matrix's singular values.</summary>
internal static class TraceNorm
{
    /// <summary>A smaller matrix is decomposed too quickly to be worth cancelling.</summary>
    private const int MinSlowEntries = 1 << 14;

    public static double Of(ColumnMatrix matrix)
    {
        if (matrix.Values.Length < MinSlowEntries)
            return SumSingularValues(matrix);
        return WorkScope.Current.RunUninterruptible(() => SumSingularValues(matrix));
    }

    /// <summary>An upper bound from the Frobenius norm, which needs no decomposition.</summary>
    public static double UpperBound(ColumnMatrix matrix) => Math.Sqrt(matrix.Height * matrix.SquaredNorm());

    private static double SumSingularValues(ColumnMatrix matrix)
    {
        var dense = CreateMatrix.Dense(matrix.Height, matrix.ColumnCount, matrix.Values);
        return dense.Svd(computeVectors: false).S.Sum().Real;
    }
}
