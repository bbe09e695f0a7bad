using MathNet.Numerics.Distributions;

namespace Qplc.Runtime.States;

/// <summary>Runs that are still to be shared out, at random, among branches whose probabilities add up to <paramref name="probability"/>.</summary>
internal sealed class Shots(long count, double probability, Random random)
{
    public long Count { get; private set; } = count;

    public Random Random { get; } = random;

    public double Expected(double share) => Count == 0 ? 0 : Count * share / probability;

    /// <summary>The number of runs that fall to the next branch.</summary>
    public long Take(double share)
    {
        // The last branch takes all that is left, whatever rounding says.
        var taken = share >= probability * (1 - 1e-9) ? Count : Binomial(Count, share / probability);
        (Count, probability) = (Count - taken, probability - share);
        return taken;
    }

    /// <summary>MathNet's sampler tosses every coin. Drawing the median toss halves their number at each step (Knuth, 3.4.1 F).</summary>
    private long Binomial(long tosses, double chance)
    {
        var heads = 0L;
        while (tosses > 16)
        {
            var rank = 1 + tosses / 2;
            var median = Beta.Sample(Random, rank, tosses + 1 - rank);
            (heads, tosses, chance) =
                median >= chance ? (heads, rank - 1, chance / median) : (heads + rank, tosses - rank, (chance - median) / (1 - median));
        }

        for (; tosses > 0; tosses--)
            heads += Random.NextDouble() < chance ? 1 : 0;
        return heads;
    }
}
