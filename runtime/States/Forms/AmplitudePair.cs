using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Forms;

/// <summary>Compares two states inside the span of their kets, sector by sector, so that cost follows rank and not width.</summary>
internal sealed class AmplitudePair(Form first, Form second) : FormPair
{
    /// <summary>Below this share of the probability, a bound on a distance serves as well as its eigenvalues.</summary>
    private const double Slight = 1e-12;

    private List<Block> Blocks => field ??= [.. FindBlocks()];

    public override double DistanceBound() =>
        Blocks.Sum(block => NormBound(block.First.Plus(1, block.Second, -1))) / 2;

    public override double RootFidelity() =>
        Sectors()
            .Where(sector => sector.First.Count > 0 && sector.Second.Count > 0)
            .Select(sector => sector.First.GramMatrix(sector.Second))
            .Sum(overlaps =>
                CreateMatrix
                    .Dense(overlaps.Height, overlaps.Count, overlaps.Values)
                    .Svd(computeVectors: false)
                    .S.Sum()
                    .Real
            );

    public override Contrast Contrast(double weight, double otherWeight, bool excessOnly)
    {
        var (distance, widest, scale) = (0.0, 0.0, Math.Max(weight, otherWeight));
        (Block Block, ColumnMatrix Direction)? best = null;
        foreach (var block in Blocks)
        {
            var gap = block.Second.Plus(otherWeight / scale, block.First, -weight / scale);
            var bound = NormBound(excessOnly ? gap.Plus(1, gap.CholeskyFactor()!.Value.Outer(), -1) : gap);
            if (bound <= Slight / Blocks.Count)
            {
                distance += bound;
                continue;
            }

            var (values, vectorOf) = Spectrum(gap);
            var sizes = Array.ConvertAll(values, value =>
                excessOnly ? Math.Max(0, -value) : Math.Abs(value) / 2
            );
            distance += sizes.Sum() / 2;
            if (sizes.Max() > widest)
                (widest, best) = (sizes.Max(), (block, vectorOf(Array.IndexOf(sizes, sizes.Max()))));
        }

        if (best is not var (where, direction))
            return new(distance * scale, null, weight, otherWeight);
        double Chance(ColumnMatrix matrix) =>
            Math.Max(0, direction.GramMatrix(matrix.Times(direction)).Values[0].Real);
        SparseKets probe = new(
            first.Width,
            [.. SparseKets.KetsOf(where.Basis?.Times(direction) ?? direction, where.KeyOf)]
        );
        return new(distance * scale, probe, weight * Chance(where.First), otherWeight * Chance(where.Second));
    }

    /// <summary>At least the sum of the sizes of the eigenvalues.</summary>
    private static double NormBound(ColumnMatrix matrix) =>
        Math.Sqrt(matrix.Height * ComplexSpan.SquaredNorm(matrix.Values));

    /// <summary>Each eigenvalue twice, as it comes from the real form of a Hermitian matrix.</summary>
    private static (double[] Values, Func<int, ColumnMatrix> VectorOf) Spectrum(ColumnMatrix matrix)
    {
        var size = matrix.Height;
        double Part(int row, int column)
        {
            var entry =
                (matrix[column % size][row % size] + Complex.Conjugate(matrix[row % size][column % size]))
                / 2;
            return row / size == column / size ? entry.Real : Math.Sign(row - column) * entry.Imaginary;
        }

        var spectrum = CreateMatrix.Dense<double>(2 * size, 2 * size, Part).Evd(Symmetricity.Symmetric);
        var vectors = spectrum.EigenVectors;
        return ([.. spectrum.EigenValues.Select(value => value.Real)], column =>
            new(
                [
                    .. Enumerable
                        .Range(0, size)
                        .Select(i => new Complex(vectors[i, column], vectors[i + size, column])),
                ],
                size
            )
        );
    }

    private static BitString IndexKey(int row) => new((ulong)row);

    private IEnumerable<Block> FindBlocks()
    {
        if (first is DensityMatrix || second is DensityMatrix)
            return [new(first.ToDensity().Matrix, second.ToDensity().Matrix, null, IndexKey)];
        return from sector in Sectors()
            let basis = sector.First.Concatenate(1, sector.Second, 1).Basis()
            where basis.Count > 0
            select new Block(
                basis.GramMatrix(sector.First).Outer(),
                basis.GramMatrix(sector.Second).Outer(),
                basis,
                sector.KeyOf
            );
    }

    private IEnumerable<(ColumnMatrix First, ColumnMatrix Second, Func<int, BitString> KeyOf)> Sectors()
    {
        if (FormChoice.FavoursDense(first.Width, first.Rank + second.Rank, first.Size + second.Size))
        {
            yield return (first.ToDense().Kets, second.ToDense().Kets, IndexKey);
            yield break;
        }

        var own = first.ToSparse().Kets;
        foreach (var sector in Sector.Split([.. own, .. second.ToSparse().Kets]))
        {
            var (columns, count) = (sector.Tabulate(), sector.Members.Count(member => member < own.Length));
            yield return (columns.Slice(0, count), columns.Slice(count, columns.Count - count), row =>
                sector.Keys[row]
            );
        }
    }

    /// <summary>Both matrices on one subspace, in its orthonormal basis. No basis means the whole space.</summary>
    private sealed record Block(
        ColumnMatrix First,
        ColumnMatrix Second,
        ColumnMatrix? Basis,
        Func<int, BitString> KeyOf
    );
}
