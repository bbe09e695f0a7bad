using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Algebra;

/// <summary>
/// Modified Gram-Schmidt with column pivoting, which reveals a matrix's rank. MathNet's QR does not.
/// </summary>
internal static class GramSchmidt
{
    /// <summary>The squared length that rounding leaves of a column, if the norm is near 1.</summary>
    private const double DefaultTolerance = 1e-27;

    /// <summary>Orthonormal columns with the same span.</summary>
    /// <param name="tolerance">A remainder whose squared length is no more counts as zero.</param>
    public static ColumnMatrix OrthonormalBasis(this ColumnMatrix matrix, double tolerance = DefaultTolerance)
    {
        var columns = matrix.Copy();
        var count = columns.ColumnCount;
        var maxRank = Math.Min(count, columns.Height);
        var rank = 0;
        while (rank < maxRank)
        {
            matrix.ReportProgress("finding a state's rank", rank, count);
            var pivot = LongestColumn(columns, rank, tolerance);
            if (pivot < 0)
                break;

            var unit = columns[rank];
            Swap(unit, columns[pivot]);

            // A column that has shrunk needs a second pass to be orthogonal.
            for (var i = 0; i < rank; i++)
                RemoveComponent(unit, columns[i]);
            ComplexSpan.Scale(unit, 1 / Math.Sqrt(ComplexSpan.SquaredNorm(unit)));

            for (var i = rank + 1; i < count; i++)
                RemoveComponent(columns[i], unit);
            rank++;
        }

        if (rank == count)
            return columns;
        return columns.Slice(0, rank);
    }

    /// <summary>The part of each vector that is orthogonal to an orthonormal basis.</summary>
    public static ColumnMatrix OrthogonalTo(this ColumnMatrix vectors, ColumnMatrix basis)
    {
        var rest = vectors.Copy();
        for (var column = 0; column < rest.ColumnCount; column++)
        {
            basis.ThrowIfCancelled();
            for (var i = 0; i < basis.ColumnCount; i++)
                RemoveComponent(rest[column], basis[i]);
        }

        return rest;
    }

    /// <summary>Adds columns to an orthonormal basis, so that it also spans some vectors.</summary>
    /// <param name="outside">Vectors that are already orthogonal to the basis, up to rounding.</param>
    public static ColumnMatrix Extend(this ColumnMatrix basis, ColumnMatrix outside, double tolerance)
    {
        // Normalising a short vector magnifies its rounding, so it is made orthogonal again.
        var directions = outside.OrthonormalBasis(tolerance).OrthogonalTo(basis);
        return basis.Concatenate(directions.OrthonormalBasis());
    }

    /// <summary>
    /// The fewest columns with the same K K†. They are K W, where W is a basis of the range of K†.
    /// </summary>
    public static ColumnMatrix Compress(this ColumnMatrix kets)
    {
        if (kets.ColumnCount == 1)
            return kets;

        var basis = kets.OrthonormalBasis();
        if (basis.ColumnCount == kets.ColumnCount || basis.ColumnCount == 0)
            return kets;
        return kets.Times(kets.GramMatrix(basis).OrthonormalBasis());
    }

    /// <summary>The longest column from some column on, or -1 if all are within tolerance.</summary>
    private static int LongestColumn(ColumnMatrix columns, int from, double tolerance)
    {
        var longest = -1;
        var maxLength = tolerance;
        for (var i = from; i < columns.ColumnCount; i++)
        {
            var length = ComplexSpan.SquaredNorm(columns[i]);
            if (length > maxLength)
            {
                longest = i;
                maxLength = length;
            }
        }

        return longest;
    }

    private static void Swap(Span<Complex> first, Span<Complex> second)
    {
        for (var i = 0; i < first.Length; i++)
            (first[i], second[i]) = (second[i], first[i]);
    }

    private static void RemoveComponent(Span<Complex> vector, ReadOnlySpan<Complex> unit) =>
        ComplexSpan.AddScaled(vector, -ComplexSpan.Dot(unit, vector), unit);
}
