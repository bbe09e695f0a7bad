using System.Numerics;
using MathNet.Numerics.Statistics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Fitting;

/// <summary>
/// Tests shots against a long list of outcomes. The likelihood ratio over all outcomes sees any
/// fault, given enough shots. Marginals and their pairs see the usual faults of a device with far
/// fewer. The statistic is the more surprising of the two, and simulating it allows for both.
/// </summary>
internal sealed class ManyOutcomesTest
{
    public const int MaxDeviationsShown = 10;

    /// <summary>The replicates that only find the scale of the two statistics.</summary>
    private const int PilotReplicates = 30;

    /// <summary>A replicate costs the lesser of its outcomes and its shots, so one is capped.</summary>
    private const int MaxOutcomesForAllShots = 5_000;
    private const int MaxShots = 100_000;

    /// <summary>About how many single shots cost as much as one outcome's binomial draw.</summary>
    private const int ShotsPerBinomial = 16;

    private readonly Random random;
    private readonly double[] probabilities;
    private readonly double[] cumulative;
    private readonly long[] observed;
    private readonly long shots;
    private readonly int marginalCount;
    private readonly List<WeightedEvent> events;

    /// <param name="outcomes">They must include all that the device gave.</param>
    public ManyOutcomesTest(List<(RunEnd End, double Share)> outcomes, DeviceResults device)
    {
        random = new(device.ComputeSeed());
        probabilities = [.. outcomes.Select(outcome => outcome.Share)];
        cumulative = new double[probabilities.Length];
        var sum = 0.0;
        foreach (var (row, probability) in probabilities.Index())
        {
            sum += probability;
            cumulative[row] = sum;
        }

        var maxShots = outcomes.Count <= MaxOutcomesForAllShots ? long.MaxValue : MaxShots;
        var thinned = device.ThinTo(maxShots, random);
        var counts = thinned.ToDictionary(each => each.End.Label, each => each.Count);
        observed = [.. outcomes.Select(outcome => counts.GetValueOrDefault(outcome.End.Label))];
        shots = observed.Sum();

        var marginals = Marginals.Of(outcomes.ConvertAll(outcome => outcome.End));
        marginalCount = marginals.Count;
        events = [.. marginals.Concat(Marginals.PairsOf(marginals)).Select(WithProbability)];
    }

    /// <summary>Adds the p-value to a fit, and what was tested.</summary>
    public DeviceFit Complete(DeviceFit fit)
    {
        var deviations = events
            .Zip(CountEvents(observed), Compare)
            .OrderByDescending(each => each.Deviance)
            .Take(MaxDeviationsShown)
            .Select(each => each.Row);
        return fit with
        {
            PValue = FindPValue(),
            Coverage = new(shots, probabilities.Length, marginalCount, events.Count - marginalCount),
            Deviations = [.. deviations],
        };
    }

    private (FitRow Row, double Deviance) Compare(WeightedEvent each, long count)
    {
        var frequency = count / Math.Max(1.0, shots);
        FitRow row = new(each.Event.Label, frequency, each.Probability);
        return (row, GoodnessOfFit.Deviance(count, shots, each.Probability));
    }

    private double FindPValue()
    {
        var actual = Measure(observed);
        if (GoodnessOfFit.ShortcutPValue(actual.WorstEvent, events.Count) is { } pValue)
            return pValue;

        var pilot = Enumerable.Range(0, PilotReplicates).Select(_ => Measure(Draw())).ToList();
        var (mean, spread) = pilot.Select(each => each.AllOutcomes).MeanStandardDeviation();
        var typicalWorst = pilot.Average(each => each.WorstEvent);

        // The sum is about normal and the maximum about Gumbel. Each becomes about −ln of its tail.
        double Surprise(Statistics statistics)
        {
            var score = (statistics.AllOutcomes - mean) / Math.Max(1, spread);
            return Math.Max(score * Math.Abs(score) / 2, statistics.WorstEvent - typicalWorst);
        }

        return GoodnessOfFit.SequentialPValue(Surprise(actual), () => Surprise(Measure(Draw())));
    }

    private WeightedEvent WithProbability(ShotEvent happened)
    {
        // Rounding must not make the opposite event impossible.
        const double MaxProbability = 1 - 1e-15;
        var probability = 0.0;
        for (var row = 0; row < probabilities.Length; row++)
        {
            if (happened.Rows.Contains(row))
                probability += probabilities[row];
        }

        return new(happened, Math.Min(probability, MaxProbability));
    }

    private Statistics Measure(long[] counts)
    {
        var allOutcomes = 0.0;
        for (var row = 0; row < counts.Length; row++)
            allOutcomes += GoodnessOfFit.Term(counts[row], shots * probabilities[row]);

        var worstEvent = 0.0;
        foreach (var (count, each) in CountEvents(counts).Zip(events))
            worstEvent = Math.Max(worstEvent, GoodnessOfFit.Deviance(count, shots, each.Probability));
        return new(allOutcomes, worstEvent);
    }

    /// <summary>Adds up counts one binary digit at a time, which takes 64 outcomes at once.</summary>
    private long[] CountEvents(long[] counts)
    {
        var totals = new long[events.Count];
        var highestDigit = BitOperations.Log2((ulong)counts.Max());
        for (var digit = 0; digit <= highestDigit; digit++)
        {
            RowSet hasDigit = new(counts.Length);
            for (var row = 0; row < counts.Length; row++)
            {
                if (long.IsOddInteger(counts[row] >> digit))
                    hasDigit.Add(row);
            }

            for (var i = 0; i < totals.Length; i++)
                totals[i] += (long)events[i].Event.Rows.CountCommon(hasDigit) << digit;
        }

        return totals;
    }

    /// <summary>The counts of a perfect device.</summary>
    private long[] Draw()
    {
        WorkScope.Current.ReportProgress(new("testing the fit", 0));
        if (shots > ShotsPerBinomial * probabilities.Length)
            return Array.ConvertAll(probabilities, new Shots(shots, cumulative[^1], random).Take);

        var counts = new long[probabilities.Length];
        for (var shot = 0; shot < shots; shot++)
        {
            var row = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
            if (row < 0)
                row = ~row;
            counts[row]++;
        }

        return counts;
    }

    private sealed record WeightedEvent(ShotEvent Event, double Probability);

    /// <summary>Logarithms of likelihood ratios.</summary>
    private readonly record struct Statistics(double AllOutcomes, double WorstEvent);
}
