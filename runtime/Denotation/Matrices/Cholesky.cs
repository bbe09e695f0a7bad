using System.Numerics;
using MathNet.Numerics;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>
/// The Cholesky decomposition with diagonal pivoting, of a sparse positive semidefinite matrix.
/// Each step takes the column of the largest diagonal entry as a ket v, and subtracts v v†.
/// </summary>
internal static class Cholesky
{
    /// <summary>Diagonal entries below this share of the trace are rounding error.</summary>
    private const double NegligibleShare = 1e-13;

    /// <summary>
    /// As few kets v as give ρ = Σ v v†. The largest amplitude of each is real and positive.
    /// </summary>
    public static IEnumerable<Dictionary<BigInteger, Complex>> Kets(DensityFactor matrix)
    {
        var negligible = NegligibleShare * matrix.Trace;
        var remainder = matrix;
        while (true)
        {
            var pivot = ChoosePivot(remainder);
            if (pivot.Value.Real <= negligible)
                yield break;

            var ket = KetAt(pivot, remainder);
            yield return ket;
            remainder = SubtractOuterProduct(remainder, ket);
        }
    }

    /// <summary>
    /// The largest diagonal term, or zero if there is none. Comparing in single precision makes
    /// entries that differ only by rounding tie, and then the lowest index wins.
    /// </summary>
    private static MatrixTerm ChoosePivot(DensityFactor matrix) =>
        matrix
            .DiagonalTerms.OrderByDescending(term => (float)term.Value.Real)
            .ThenBy(term => term.Row)
            .FirstOrDefault();

    private static Dictionary<BigInteger, Complex> KetAt(MatrixTerm pivot, DensityFactor matrix)
    {
        var norm = Math.Sqrt(pivot.Value.Real);
        var negligible = DensityFactor.Epsilon * pivot.Value.Real;

        Dictionary<BigInteger, Complex> ket = [];
        foreach (var term in matrix.Terms)
        {
            if (term.Column == pivot.Column && term.Value.Magnitude > negligible)
                ket[term.Row] = term.Value / norm;
        }

        return ket;
    }

    private static DensityFactor SubtractOuterProduct(
        DensityFactor matrix,
        Dictionary<BigInteger, Complex> ket
    )
    {
        var negated =
            from row in ket
            from column in ket
            select new MatrixTerm(row.Key, column.Key, -row.Value * column.Value.Conjugate());
        return DensityFactor.FromTerms(matrix.Qubits, matrix.Terms.Concat(negated));
    }
}
