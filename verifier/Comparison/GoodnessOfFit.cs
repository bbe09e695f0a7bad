using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// The multinomial likelihood-ratio test. The statistic's distribution is simulated, since the usual χ² limit is far off when
/// an outcome is expected less than a few times.
/// </summary>
internal static class GoodnessOfFit
{
    private const int Replicates = 9_999;
    private const int MaxCells = 100;

    /// <summary>The chance that true samples fit no better than these. The probabilities sum to 1.</summary>
    public static double PValue(IReadOnlyList<(double Probability, long Count)> outcomes)
    {
        if (outcomes.Any(outcome => outcome is { Probability: 0, Count: > 0 }))
            return 0;

        var cells = Pooled([
            .. outcomes
                .Where(outcome => outcome.Probability > 0)
                .OrderByDescending(outcome => outcome.Probability),
        ]);
        var shots = cells.Sum(cell => cell.Count);
        var observed = cells.Sum(cell => Term(cell.Count, shots * cell.Probability));
        var total = cells.Sum(cell => cell.Probability);

        // A fixed seed makes the figure a function of the data.
        Random random = new(1);
        var asBad = 0;
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            Shots sample = new(shots, total, random);
            var statistic = cells.Sum(cell => Term(sample.Take(cell.Probability), shots * cell.Probability));
            asBad += statistic >= observed - 1e-9 ? 1 : 0;
        }

        return (asBad + 1.0) / (Replicates + 1);
    }

    private static double Term(long count, double expected) =>
        count == 0 ? 0 : count * Math.Log(count / expected);

    /// <summary>Pooling looks only at the probabilities, so the test stays exact.</summary>
    private static List<(double Probability, long Count)> Pooled(
        List<(double Probability, long Count)> outcomes
    )
    {
        if (outcomes.Count <= MaxCells)
            return outcomes;
        List<(double Probability, long Count)> cells = [(0, 0)];
        foreach (var (probability, count) in outcomes)
        {
            if (cells[^1].Probability >= 1.0 / MaxCells)
                cells.Add((0, 0));
            cells[^1] = (cells[^1].Probability + probability, cells[^1].Count + count);
        }

        return cells;
    }
}
