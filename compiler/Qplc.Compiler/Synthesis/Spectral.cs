using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Decompositions that stay unitary when eigenvalues repeat, which a general eigensolver does not promise. A unitary shares its
/// eigenvectors with the Hermitian part of any multiple of it, so only real symmetric problems are solved.
/// </summary>
internal static class Spectral
{
    private const int Attempts = 12;

    /// <summary>Finds <c>matrix = Basis · diag(exp(i · Phases)) · Basis†</c>.</summary>
    public static (Unitary Basis, double[] Phases) Diagonalise(Unitary matrix) =>
        Search(matrix, HermitianEigenvectors);

    /// <summary>The same for a symmetric unitary, with a real basis.</summary>
    public static (Unitary Basis, double[] Phases) DiagonaliseSymmetric(Unitary matrix) =>
        Search(matrix, hermitian => SymmetricEigenvectors(hermitian.Real()).ToComplex());

    /// <summary>The unitary factor of a polar decomposition.</summary>
    public static Unitary Polar(Unitary matrix)
    {
        var svd = matrix.Svd();
        return svd.U * svd.VT;
    }

    // Two eigenvalues can share a real part by accident, so the multiple is turned until none do.
    private static (Unitary Basis, double[] Phases) Search(
        Unitary matrix,
        Func<Unitary, Unitary> eigenvectors
    )
    {
        var best = Unitaries.Identity(matrix.RowCount);
        var least = Residual(best);
        for (var attempt = 1; attempt <= Attempts && least > Angle.Tolerance / 50; attempt++)
        {
            var turned = matrix * Unitaries.Cis(attempt);
            var basis = eigenvectors(turned + turned.ConjugateTranspose());
            if (Residual(basis) is var residual && residual < least)
            {
                (best, least) = (basis, residual);
            }
        }

        return (best, Unitaries.Phases(best.ConjugateTransposeThisAndMultiply(matrix * best)));

        double Residual(Unitary basis)
        {
            var image = basis.ConjugateTransposeThisAndMultiply(matrix * basis);
            return Unitaries.Distance(image, Unitary.Build.DenseOfDiagonalVector(image.Diagonal()));
        }
    }

    private static Matrix<double> SymmetricEigenvectors(Matrix<double> matrix) =>
        (matrix + matrix.Transpose()).Evd(Symmetricity.Symmetric).EigenVectors;

    // The real form holds each eigenvector twice, as v and as iv. Gram–Schmidt with pivoting keeps an independent half.
    private static Unitary HermitianEigenvectors(Unitary hermitian)
    {
        var size = hermitian.RowCount;
        var (real, imaginary) = (hermitian.Real(), hermitian.Imaginary());
        var doubled = SymmetricEigenvectors(real.Append(-imaginary).Stack(imaginary.Append(real)));
        var rest = Unitary.Build.Dense(size, 2 * size, (row, column) =>
            new Complex(doubled[row, column], doubled[row + size, column])
        );
        var basis = Unitary.Build.Dense(size, size);
        for (var column = 0; column < size; column++)
        {
            var chosen = rest.Column(rest.ColumnNorms(2).MaximumIndex()).Normalize(2).ToColumnMatrix();
            basis.SetSubMatrix(0, column, chosen);
            rest -= chosen * chosen.ConjugateTransposeThisAndMultiply(rest);
        }

        return basis;
    }
}
