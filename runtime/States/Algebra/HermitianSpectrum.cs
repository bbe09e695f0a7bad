using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Algebra;

/// <summary>
/// The eigenvalues and eigenvectors of a Hermitian matrix A + iB. They come from the real symmetric
/// matrix [A −B; B A], which has each eigenvalue twice.
/// </summary>
internal sealed class HermitianSpectrum
{
    /// <summary>A smaller matrix is decomposed too quickly to be worth cancelling.</summary>
    private const int MinSlowSize = 64;

    private readonly int size;
    private readonly Evd<double> decomposition;

    public HermitianSpectrum(ColumnMatrix matrix)
    {
        size = matrix.Height;
        if (size < MinSlowSize)
            decomposition = Decompose(matrix);
        else
            decomposition = WorkScope.Current.RunUninterruptible(() => Decompose(matrix));
        DoubledEigenvalues = [.. decomposition.EigenValues.Select(value => value.Real)];
    }

    /// <summary>Each eigenvalue, listed twice.</summary>
    public double[] DoubledEigenvalues { get; }

    /// <summary>The eigenvector for an entry of <see cref="DoubledEigenvalues"/>.</summary>
    public ColumnMatrix Eigenvector(int index)
    {
        var vectors = decomposition.EigenVectors;
        var vector = new Complex[size];
        for (var i = 0; i < size; i++)
            vector[i] = new(vectors[i, index], vectors[i + size, index]);
        return new(vector, size);
    }

    private static Evd<double> Decompose(ColumnMatrix matrix)
    {
        var size = 2 * matrix.Height;
        var real = CreateMatrix.Dense(size, size, (row, column) => RealFormEntry(matrix, row, column));
        return real.Evd(Symmetricity.Symmetric);
    }

    private static double RealFormEntry(ColumnMatrix matrix, int row, int column)
    {
        var (blockRow, i) = Math.DivRem(row, matrix.Height);
        var (blockColumn, j) = Math.DivRem(column, matrix.Height);

        // Averaging with the mirror entry removes any asymmetry that rounding has left.
        var entry = (matrix[j][i] + Complex.Conjugate(matrix[i][j])) / 2;
        if (blockRow == blockColumn)
            return entry.Real;
        return Math.Sign(row - column) * entry.Imaginary;
    }
}
