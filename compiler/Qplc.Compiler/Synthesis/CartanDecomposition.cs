using System.Numerics;
using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// The Cartan, or KAK, decomposition of a two-qubit unitary (Kraus and Cirac, 2001). Up to a phase,
/// the matrix is <c>After · exp(i(XX·X⊗X + YY·Y⊗Y + ZZ·Z⊗Z)) · Before</c>.
/// </summary>
/// <param name="Before">A tensor product of two one-qubit gates.</param>
/// <param name="After">Another such product.</param>
internal sealed record CartanDecomposition(Unitary Before, double XX, double YY, double ZZ, Unitary After)
{
    /// <summary>
    /// The Bell states as columns, with phases that make each product of one-qubit gates a real
    /// rotation. X⊗X, Y⊗Y and Z⊗Z are diagonal in this basis.
    /// </summary>
    private static readonly Unitary MagicBasis = MakeMagicBasis();

    public static Unitary ToMagicBasis(Unitary matrix) => InBasis(matrix, MagicBasis);

    public static CartanDecomposition Of(Unitary matrix)
    {
        // In the magic basis M = A·D·Bᵀ, with A and B real and D diagonal. So Mᵀ·M = B·D²·Bᵀ.
        var magic = ToMagicBasis(matrix);
        var square = Eigendecomposition.OfSymmetric(magic.TransposeThisAndMultiply(magic));
        var basis = square.Basis;
        var phases = Array.ConvertAll(square.Phases, phase => phase / 2);

        // A and B must be rotations, since a reflection is no product of one-qubit gates.
        if (basis.Determinant().Real < 0)
            basis.SetColumn(0, -basis.Column(0));
        if ((magic * Diagonal(phases).Conjugate()).Determinant().Real < 0)
            phases[0] += Math.PI;

        var fromMagicBasis = MagicBasis.ConjugateTranspose();
        return new CartanDecomposition(
            Before: MagicBasis * basis.Transpose() * fromMagicBasis,
            XX: (phases[0] - phases[1] + phases[2] - phases[3]) / 4,
            YY: (phases[1] - phases[0] + phases[2] - phases[3]) / 4,
            ZZ: (phases[0] + phases[1] - phases[2] - phases[3]) / 4,
            After: MagicBasis * magic * basis * Diagonal(phases).Conjugate() * fromMagicBasis
        );
    }

    private static Unitary MakeMagicBasis()
    {
        var i = Complex.ImaginaryOne;
        var unnormalised = FromRows(
            [1, i, 0, 0], // |00⟩
            [0, 0, i, 1], // |01⟩
            [0, 0, i, -1], // |10⟩
            [1, -i, 0, 0] // |11⟩
        );
        return unnormalised / Math.Sqrt(2);
    }
}
