using System.Numerics;
using MathNet.Numerics.Distributions;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States;

/// <summary>
/// Shots that are being shared out at random among some branches. Taking each branch's share in turn
/// samples the multinomial distribution.
/// </summary>
/// <param name="probability">The total probability of the branches.</param>
internal sealed class Shots(long count, double probability, Random random)
{
    private const double ShareTolerance = 1e-9;
    private const double UnitaryTolerance = 1e-15;
    private const int MaxSingleTosses = 16;

    private double probabilityLeft = probability;

    /// <summary>The number that no branch has taken yet.</summary>
    public long Count { get; private set; } = count;

    public Random Random { get; } = random;

    /// <summary>The mean number that a branch of some probability would take.</summary>
    public double Expected(double share)
    {
        if (Count == 0)
            return 0;
        return Count * share / probabilityLeft;
    }

    /// <summary>Draws the number that fall to the next branch, given its probability.</summary>
    public long Take(double share)
    {
        // The last branch takes all that are left, whatever rounding says.
        var isLast = share >= probabilityLeft * (1 - ShareTolerance);
        var taken = isLast ? Count : SampleBinomial(Count, share / probabilityLeft);
        Count -= taken;
        probabilityLeft -= share;
        return taken;
    }

    /// <summary>
    /// If a channel is a mixture of unitaries, as depolarising noise is, draws the one that this
    /// shot meets. Otherwise it returns null.
    /// </summary>
    public Complex[]? DrawUnitary(IReadOnlyList<Complex[]> kraus)
    {
        var size = (int)Math.Sqrt(kraus[0].Length);
        var squares = kraus.Select(matrix => new ColumnMatrix(matrix, size).OuterProduct()).ToList();
        if (!squares.TrueForAll(IsMultipleOfIdentity))
            return null;
        if (Count > 1)
            throw new ShotsMustSplitException();

        double[] weights = [.. squares.Select(square => square.Values[0].Real)];
        var chosen = Categorical.Sample(Random, weights);
        var norm = Math.Sqrt(weights[chosen]);
        return Array.ConvertAll(kraus[chosen], entry => entry / norm);
    }

    private static bool IsMultipleOfIdentity(ColumnMatrix matrix)
    {
        var multiple = matrix.Values[0];
        for (var column = 0; column < matrix.Height; column++)
        {
            for (var row = 0; row < matrix.Height; row++)
            {
                var error = matrix[column][row];
                if (row == column)
                    error -= multiple;
                if (error.Magnitude >= UnitaryTolerance)
                    return false;
            }
        }

        return true;
    }

    /// <summary>
    /// MathNet's sampler tosses every coin. This draws the median of the uniform numbers behind the
    /// tosses, which settles half of them at each step (Knuth, volume 2, section 3.4.1 F).
    /// </summary>
    private long SampleBinomial(long tosses, double chance)
    {
        var heads = 0L;
        while (tosses > MaxSingleTosses)
        {
            var rank = 1 + tosses / 2;
            var median = Beta.Sample(Random, rank, tosses + 1 - rank);
            if (median >= chance)
            {
                tosses = rank - 1;
                chance /= median;
            }
            else
            {
                heads += rank;
                tosses -= rank;
                chance = (chance - median) / (1 - median);
            }
        }

        for (var toss = 0; toss < tosses; toss++)
        {
            if (Random.NextDouble() < chance)
                heads++;
        }

        return heads;
    }
}
