using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>A unitary matrix as <c>Basis · diag(exp(i · Phases)) · Basis†</c>.</summary>
/// <remarks>
/// The basis stays unitary when eigenvalues repeat, which a general eigensolver does not promise.
/// A unitary shares its eigenvectors with the Hermitian part of any multiple of it, so only real
/// symmetric problems are solved.
/// </remarks>
internal sealed record Eigendecomposition(Unitary Basis, double[] Phases)
{
    private const int MaxAttempts = 12;

    /// <summary>Well below the tolerance, since errors add up over a whole decomposition.</summary>
    private const double AcceptableError = Angle.Tolerance / 50;

    public static Eigendecomposition Of(Unitary matrix) => Search(matrix, HermitianEigenvectors);

    /// <summary>For a symmetric unitary, gives a real basis.</summary>
    public static Eigendecomposition OfSymmetric(Unitary matrix) =>
        Search(matrix, hermitian => SymmetricEigenvectors(hermitian.Real()).ToComplex());

    /// <summary>
    /// Two different eigenvalues can share a real part by accident, and the Hermitian part then
    /// mixes their vectors. So each attempt multiplies the matrix by another phase.
    /// </summary>
    private static Eigendecomposition Search(Unitary matrix, Func<Unitary, Unitary> findEigenvectors)
    {
        var best = Unitaries.Identity(matrix.RowCount);
        var bestError = OffDiagonalError(matrix, best);
        for (var attempt = 1; attempt <= MaxAttempts && bestError > AcceptableError; attempt++)
        {
            var multiple = matrix * Unitaries.Cis(attempt);
            var basis = findEigenvectors(multiple + multiple.ConjugateTranspose());
            var error = OffDiagonalError(matrix, basis);
            if (error < bestError)
            {
                best = basis;
                bestError = error;
            }
        }

        return new Eigendecomposition(best, Unitaries.Phases(Unitaries.InBasis(matrix, best)));
    }

    private static double OffDiagonalError(Unitary matrix, Unitary basis)
    {
        var image = Unitaries.InBasis(matrix, basis);
        var diagonal = Unitary.Build.DenseOfDiagonalVector(image.Diagonal());
        return Unitaries.Distance(image, diagonal);
    }

    /// <summary>Adding the transpose removes any asymmetry that rounding has left.</summary>
    private static Matrix<double> SymmetricEigenvectors(Matrix<double> matrix) =>
        (matrix + matrix.Transpose()).Evd(Symmetricity.Symmetric).EigenVectors;

    /// <summary>Solves A + iB as the real symmetric matrix [A −B; B A], of twice the size.</summary>
    private static Unitary HermitianEigenvectors(Unitary hermitian)
    {
        var size = hermitian.RowCount;
        var real = hermitian.Real();
        var imaginary = hermitian.Imaginary();
        var realForm = real.Append(-imaginary).Stack(imaginary.Append(real));
        var vectors = SymmetricEigenvectors(realForm);

        // The real form has each eigenvector twice, as v and as iv.
        return OrthonormalBasis(Unitary.Build.Dense(size, 2 * size, Entry));

        Complex Entry(int row, int column)
        {
            var realPart = vectors[row, column];
            var imaginaryPart = vectors[row + size, column];
            return new Complex(realPart, imaginaryPart);
        }
    }

    /// <summary>Gram–Schmidt with pivoting, on columns that span the whole space.</summary>
    private static Unitary OrthonormalBasis(Matrix<Complex> columns)
    {
        var size = columns.RowCount;
        var basis = Unitary.Build.Dense(size, size);
        for (var index = 0; index < size; index++)
        {
            var longest = columns.Column(columns.ColumnNorms(2).MaximumIndex());
            var unit = longest.Normalize(2).ToColumnMatrix();
            basis.SetSubMatrix(0, index, unit);
            columns -= unit * unit.ConjugateTransposeThisAndMultiply(columns);
        }

        return basis;
    }
}
