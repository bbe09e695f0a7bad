using System.Numerics;
using MathNet.Numerics.Distributions;

namespace Qplc.Runtime.States;

/// <summary>Runs that travel together have met noise, which each must draw for itself.</summary>
internal sealed class ShotsMustPartException : Exception;

/// <summary>
/// Runs that are still to be shared out, at random, among branches whose probabilities add up to <paramref name="probability"/>.
/// </summary>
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

    /// <summary>If a channel only applies one of some unitaries at random, as noise does, the one that this run meets.</summary>
    public Complex[]? Draw(IReadOnlyList<Complex[]> kraus)
    {
        var size = (int)Math.Sqrt(kraus[0].Length);
        var grams = kraus.Select(matrix => new ColumnMatrix(matrix, size).Outer().Values).ToList();
        var identity = ColumnMatrix.Identity(size).Values;
        if (
            !grams.TrueForAll(gram =>
                gram.Zip(identity, (entry, unit) => (entry - gram[0] * unit).Magnitude).Max() < 1e-15
            )
        )
            return null;
        if (Count > 1)
            throw new ShotsMustPartException();
        var chosen = Categorical.Sample(Random, [.. grams.Select(gram => gram[0].Real)]);
        return Array.ConvertAll(kraus[chosen], entry => entry / Math.Sqrt(grams[chosen][0].Real));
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
                median >= chance
                    ? (heads, rank - 1, chance / median)
                    : (heads + rank, tosses - rank, (chance - median) / (1 - median));
        }

        for (; tosses > 0; tosses--)
            heads += Random.NextDouble() < chance ? 1 : 0;
        return heads;
    }
}
