using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Distances;

/// <summary>
/// Compares two states inside the span of their kets, one <see cref="Sector"/> at a time, so that
/// the cost follows their rank and not their width.
/// </summary>
internal sealed class AmplitudePair(Representation first, Representation second) : StatePair
{
    /// <summary>Below this distance, a bound serves as well as the eigenvalues would.</summary>
    private const double NegligibleDistance = 1e-12;

    private List<Block> Blocks => field ??= FindBlocks();

    public override double DistanceBound() =>
        Blocks.Sum(block => TraceNorm.UpperBound(block.First.Minus(block.Second))) / 2;

    /// <summary>For kets A and B, it is the trace norm of A† B.</summary>
    public override double RootFidelity() =>
        Sectors()
            .Where(sector => sector.First.ColumnCount > 0 && sector.Second.ColumnCount > 0)
            .Sum(sector => TraceNorm.Of(sector.First.GramMatrix(sector.Second)));

    public override Contrast Compare(double firstWeight, double secondWeight, Metric metric)
    {
        // The tolerances suit a trace near 1, so the larger weight is scaled to 1.
        var scale = Math.Max(firstWeight, secondWeight);
        var distance = 0.0;
        var largestShare = 0.0;
        (Block Block, ColumnMatrix Vector)? witness = null;
        foreach (var block in Blocks)
        {
            var gap = block.Second.WeightedSum(secondWeight / scale, block.First, -firstWeight / scale);
            var bound = BoundOf(gap, metric);
            if (bound <= NegligibleDistance / Blocks.Count)
            {
                distance += bound;
                continue;
            }

            HermitianSpectrum spectrum = new(gap);
            var shares = Array.ConvertAll(spectrum.DoubledEigenvalues, value => ShareOf(value, metric));
            distance += shares.Sum() / 2;

            var share = shares.Max();
            if (share > largestShare)
            {
                largestShare = share;
                witness = (block, spectrum.Eigenvector(Array.IndexOf(shares, share)));
            }
        }

        if (witness is not { Block: var where, Vector: var vector })
            return new(distance * scale, null, firstWeight, secondWeight);

        var ket = where.Basis?.Times(vector) ?? vector;
        return new(
            distance * scale,
            SparseKets.OfColumns(first.Width, ket, where.BasisStateOf),
            firstWeight * ProbabilityOf(vector, where.First),
            secondWeight * ProbabilityOf(vector, where.Second)
        );
    }

    /// <summary>At least the distance that a block of second − first adds.</summary>
    private static double BoundOf(ColumnMatrix gap, Metric metric)
    {
        if (metric == Metric.TraceDistance)
            return TraceNorm.UpperBound(gap);

        // Taking away a positive matrix can only make the negative part larger.
        var positivePart = gap.CholeskyFactor().OuterProduct();
        return TraceNorm.UpperBound(gap.Minus(positivePart));
    }

    /// <summary>The distance that an eigenvalue of second − first adds.</summary>
    private static double ShareOf(double eigenvalue, Metric metric)
    {
        if (metric == Metric.TraceDistance)
            return Math.Abs(eigenvalue) / 2;
        return Math.Max(0, -eigenvalue);
    }

    /// <summary>⟨v|ρ|v⟩.</summary>
    private static double ProbabilityOf(ColumnMatrix vector, ColumnMatrix density)
    {
        var expectation = vector.GramMatrix(density.Times(vector)).Values[0];
        return Math.Max(0, expectation.Real);
    }

    private List<Block> FindBlocks()
    {
        if (first is DensityMatrix || second is DensityMatrix)
            return [new(first.ToDensity().Matrix, second.ToDensity().Matrix, null, BitString.OfIndex)];

        List<Block> blocks = [];
        foreach (var sector in Sectors())
        {
            var basis = sector.First.Concatenate(sector.Second).OrthonormalBasis();
            if (basis.ColumnCount == 0)
                continue;

            var firstMatrix = basis.GramMatrix(sector.First).OuterProduct();
            var secondMatrix = basis.GramMatrix(sector.Second).OuterProduct();
            blocks.Add(new(firstMatrix, secondMatrix, basis, sector.BasisStateOf));
        }

        return blocks;
    }

    private IEnumerable<SectorKets> Sectors()
    {
        if (RepresentationCosts.FavoursDense(first, second))
        {
            yield return new(first.ToDense().Kets, second.ToDense().Kets, BitString.OfIndex);
            yield break;
        }

        var firstKets = first.ToSparse().Kets;
        var secondKets = second.ToSparse().Kets;
        foreach (var sector in Sector.Split([.. firstKets, .. secondKets]))
        {
            var columns = sector.ToMatrix();
            var split = sector.Members.Count(member => member < firstKets.Length);
            var firstColumns = columns.Slice(0, split);
            var secondColumns = columns.Slice(split, columns.ColumnCount - split);
            yield return new(firstColumns, secondColumns, sector.BasisStateOf);
        }
    }

    /// <summary>The kets that each state has in one sector, and the basis state of each row.</summary>
    private readonly record struct SectorKets(
        ColumnMatrix First,
        ColumnMatrix Second,
        Func<int, BitString> BasisStateOf
    );

    /// <summary>Both density matrices on one subspace.</summary>
    /// <param name="Basis">The orthonormal basis that they are in, or null for the usual one.</param>
    private sealed record Block(
        ColumnMatrix First,
        ColumnMatrix Second,
        ColumnMatrix? Basis,
        Func<int, BitString> BasisStateOf
    );
}
