using Qplc.Runtime.States;

namespace Qplc.Verifier.Fitting;

/// <summary>An outcome, with its probability and the number of shots that gave it.</summary>
internal readonly record struct Bin(double Probability, long Count);

/// <summary>
/// The multinomial likelihood-ratio test, and what the other tests share with it. The statistic's
/// distribution is always simulated, since the usual χ² limit is far off when an outcome is
/// expected less than a few times. Outcomes therefore never need to be pooled.
/// </summary>
internal static class GoodnessOfFit
{
    private const int Replicates = 9_999;

    /// <summary>For tests whose replicates are costly.</summary>
    private const int MaxCostlyReplicates = 1_999;

    /// <summary>So many replicates as bad as the data show that its p-value is not small.</summary>
    private const int EnoughAsBad = 50;

    /// <summary>A surprise whose chance is so small that simulating could only confirm it.</summary>
    private const double Overwhelming = 30;

    /// <summary>Statistics that differ by rounding alone count as equal.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The chance that true samples fit no better. The probabilities sum to 1.</summary>
    public static double PValue(IReadOnlyList<Bin> outcomes)
    {
        var cells = outcomes.OrderByDescending(cell => cell.Probability).ToList();
        var shots = cells.Sum(cell => cell.Count);
        var total = cells.Sum(cell => cell.Probability);
        var observed = cells.Sum(cell => Term(cell.Count, shots * cell.Probability));

        // A fixed seed makes the figure a function of the data.
        Random random = new(1);
        var asBad = 0;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            Shots sample = new(shots, total, random);
            var statistic = 0.0;
            foreach (var (probability, _) in cells)
                statistic += Term(sample.Take(probability), shots * probability);
            if (statistic >= observed - Rounding)
                asBad++;
        }

        return (asBad + 1.0) / (Replicates + 1);
    }

    /// <summary>
    /// Besag and Clifford's sequential Monte Carlo p-value. It stops early on data that fit, and
    /// is still exact.
    /// </summary>
    /// <param name="observed">A surprise: about −ln of the chance of fitting so badly.</param>
    /// <param name="replicate">Draws the same statistic for a perfect device.</param>
    public static double SequentialPValue(double observed, Func<double> replicate)
    {
        var asBad = 0;
        for (var drawn = 1; drawn <= MaxCostlyReplicates; drawn++)
        {
            if (replicate() >= observed - Rounding)
                asBad++;
            if (asBad == EnoughAsBad)
                return (double)asBad / drawn;
        }

        return (asBad + 1.0) / (MaxCostlyReplicates + 1);
    }

    /// <summary>
    /// The least p-value that simulation can give, if Chernoff's bound shows that it would. That
    /// spares the longest simulation in the commonest case, which is a noisy device.
    /// </summary>
    /// <param name="deviance">The largest of the events that were tested.</param>
    public static double? ShortcutPValue(double deviance, int events)
    {
        if (deviance - Math.Log(events + 1) < Overwhelming)
            return null;
        return 1.0 / (MaxCostlyReplicates + 1);
    }

    /// <summary>One cell's part of the logarithm of the likelihood ratio.</summary>
    public static double Term(long count, double expected)
    {
        if (count == 0)
            return 0;
        return count * Math.Log(count / expected);
    }

    /// <summary>−ln of Chernoff's bound on an event's count being so far from its mean.</summary>
    public static double Deviance(long count, long shots, double probability) =>
        Term(count, shots * probability) + Term(shots - count, shots * (1 - probability));
}
