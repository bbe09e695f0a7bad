using Qplc.Runtime.States;

namespace Qplc.Verifier.Statistics;

/// <summary>An outcome, or a pool of them: how likely it is, and how often it was seen.</summary>
internal readonly record struct Bin(double Probability, long Count);

/// <summary>
/// The multinomial likelihood-ratio test, or G-test. The statistic's distribution is simulated,
/// since the usual χ² limit is far off when an outcome is expected less than a few times.
/// </summary>
internal static class GoodnessOfFit
{
    private const int Replicates = 9_999;
    private const int MaxBins = 100;

    /// <summary>Statistics this close are a tie, whatever the rounding.</summary>
    private const double TieTolerance = 1e-9;

    /// <summary>The chance that true samples fit no better. The probabilities sum to 1.</summary>
    public static double PValue(IReadOnlyList<Bin> outcomes)
    {
        if (outcomes.Any(outcome => outcome is { Probability: 0, Count: > 0 }))
            return 0;

        var possible = outcomes.Where(outcome => outcome.Probability > 0);
        var bins = Pool([.. possible.OrderByDescending(outcome => outcome.Probability)]);
        var shots = bins.Sum(bin => bin.Count);
        var totalProbability = bins.Sum(bin => bin.Probability);
        var observed = bins.Sum(bin => Term(bin.Count, shots * bin.Probability));

        // A fixed seed makes the figure a function of the data.
        var random = new Random(1);
        var noBetter = 0;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var sample = new Shots(shots, totalProbability, random);
            var statistic = bins.Sum(bin => Term(sample.Take(bin.Probability), shots * bin.Probability));
            if (statistic >= observed - TieTolerance)
                noBetter++;
        }

        // The observed sample counts as one more replicate.
        return (noBetter + 1.0) / (Replicates + 1);
    }

    /// <summary>One bin's share of the log-likelihood ratio.</summary>
    private static double Term(long count, double expected)
    {
        if (count == 0)
            return 0;
        return count * Math.Log(count / expected);
    }

    /// <summary>Merges neighbouring outcomes until each bin holds its share of probability.</summary>
    private static List<Bin> Pool(List<Bin> outcomes)
    {
        if (outcomes.Count <= MaxBins)
            return outcomes;

        List<Bin> bins = [];
        var current = new Bin(0, 0);
        foreach (var outcome in outcomes)
        {
            if (current.Probability >= 1.0 / MaxBins)
            {
                bins.Add(current);
                current = new Bin(0, 0);
            }

            current = new Bin(current.Probability + outcome.Probability, current.Count + outcome.Count);
        }

        bins.Add(current);
        return bins;
    }
}
