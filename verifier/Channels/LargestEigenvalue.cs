using System.Numerics;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Representations;

namespace Qplc.Verifier.Channels;

/// <summary>The largest eigenvalue of a state, or of a matrix K K†.</summary>
internal static class LargestEigenvalue
{
    private const int MaxExactSize = 256;
    private const int Iterations = 60;

    /// <summary>
    /// After t iterations, the estimate is at least the eigenvalue times the 2t-th root of the
    /// start's overlap with its eigenvector. This margin allows for an overlap as low as 1e-11.
    /// </summary>
    private const double IterationMargin = 1.25;

    public static Interval Of(Representation state)
    {
        if (state is Tableau)
            return Interval.Exactly(1 / state.Rank);
        if (state is not SparseKets sparse)
            return OfOuterProduct(state.ToDense().Kets);

        var sectors = Sector.Split(sparse.Kets).Select(sector => OfOuterProduct(sector.ToMatrix()));
        return sectors.Aggregate((largest, next) => largest.Max(next));
    }

    public static Interval OfOuterProduct(ColumnMatrix kets)
    {
        var size = Math.Min(kets.Height, kets.ColumnCount);
        if (size == 1)
            return Interval.Exactly(kets.SquaredNorm());
        if (size > MaxExactSize)
            return ByPowerIteration(kets);

        // K K† and K† K have the same eigenvalues, apart from zeros.
        if (size == kets.Height)
            return OfHermitian(kets.OuterProduct());
        return OfHermitian(kets.GramMatrix(kets));
    }

    private static Interval OfHermitian(ColumnMatrix matrix)
    {
        var discs = ByGershgorin(matrix);
        var isDiagonal = discs.AtMost <= discs.AtLeast * (1 + 1e-12);
        if (isDiagonal)
            return Interval.Exactly(discs.AtLeast);
        return Interval.Exactly(new HermitianSpectrum(matrix).DoubledEigenvalues.Max());
    }

    private static Interval ByGershgorin(ColumnMatrix matrix)
    {
        Interval bounds = default;
        for (var column = 0; column < matrix.Height; column++)
        {
            var sum = 0.0;
            foreach (var entry in matrix[column])
                sum += entry.Magnitude;
            bounds = bounds.Max(new(matrix[column][column].Real, sum));
        }

        return bounds;
    }

    private static Interval ByPowerIteration(ColumnMatrix kets)
    {
        var vector = RandomVector(kets.Height);
        var estimate = 0.0;
        for (var i = 0; i < Iterations; i++)
        {
            var length = Math.Sqrt(vector.SquaredNorm());
            if (length == 0)
                break;

            var unit = vector.WeightedSum(1 / length, vector, 0);
            var overlaps = kets.GramMatrix(unit);
            estimate = overlaps.SquaredNorm();
            vector = kets.Times(overlaps);
        }

        return new(estimate, Math.Min(kets.SquaredNorm(), estimate * IterationMargin));
    }

    /// <summary>The seed is fixed, so that a verdict is the same each time.</summary>
    private static ColumnMatrix RandomVector(int height)
    {
        Random random = new(1);
        var values = new Complex[height];
        for (var i = 0; i < height; i++)
            values[i] = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        return new(values, height);
    }
}
