using MathNet.Numerics.Distributions;

namespace Qplc.Runtime.States;

/// <summary>
/// Shots that are being shared out at random among some branches. Taking each branch's share in turn
/// samples the multinomial distribution.
/// </summary>
/// <param name="probability">The total probability of the branches.</param>
internal sealed class Shots(long count, double probability, Random random)
{
    private const double ShareTolerance = 1e-9;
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

    /// <summary>Draws whether this shot meets an error. Shots that travel together cannot share one.</summary>
    public bool Happens(double chance)
    {
        if (Count > 1)
            throw new ShotsMustSplitException();
        return Random.NextDouble() < chance;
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
