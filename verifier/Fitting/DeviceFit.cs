namespace Qplc.Verifier.Fitting;

/// <summary>An event, with its frequency on the device and its probability in the program.</summary>
internal sealed record FitRow(string Label, double Observed, double Expected)
{
    public double Gap => Math.Abs(Observed - Expected);

    /// <summary>A row for each label of either side, the likeliest first.</summary>
    public static ImmutableArray<FitRow> Pair(
        IEnumerable<(RunEnd End, double Share)> observed,
        IEnumerable<(RunEnd End, double Share)> expected
    )
    {
        var seen = observed.Select(each => new FitRow(each.End.Label, each.Share, 0));
        var possible = expected.Select(each => new FitRow(each.End.Label, 0, each.Share));
        var rows = seen.Concat(possible).GroupBy(row => row.Label, Merge);
        return [.. rows.OrderByDescending(row => Math.Max(row.Observed, row.Expected))];
    }

    private static FitRow Merge(string label, IEnumerable<FitRow> rows) =>
        new(label, rows.Sum(row => row.Observed), rows.Sum(row => row.Expected));
}

/// <summary>What a test of fit looked at.</summary>
/// <param name="Shots">The device's shots that it used, which may be a random part of them.</param>
/// <param name="Outcomes">Whole results, and other ways to end.</param>
/// <param name="Marginals">Events about one part of a result.</param>
/// <param name="Pairs">Pairs of marginals.</param>
/// <param name="Parities">Parities of marginals that no sampled run of the program broke.</param>
/// <param name="ReferenceRuns">The size of the program's sample, or 0 if none was needed.</param>
internal sealed record FitCoverage(
    long Shots,
    int Outcomes,
    int Marginals = 0,
    int Pairs = 0,
    int Parities = 0,
    int ReferenceRuns = 0
);

/// <summary>How well a device's results fit a program's distribution.</summary>
/// <param name="Rows">Each way to end. If the results are not listed, they share one row.</param>
/// <param name="IsListed">Whether the probability of every result is known.</param>
internal sealed record DeviceFit(ImmutableArray<FitRow> Rows, bool IsListed, long? Shots)
{
    public const double Significance = 0.001;

    /// <summary>With fewer, a fair bit that is stuck passes: 2 / 2^10 is above the significance.</summary>
    public const int MinTellingShots = 11;

    /// <summary>The chance that a perfect device fits no better. Null if there was no test.</summary>
    public double? PValue { get; init; }

    public FitCoverage? Coverage { get; init; }

    /// <summary>Shots that the program certainly never gives. One of them makes the p-value 0.</summary>
    public long ImpossibleShots { get; init; }

    /// <summary>The events that differ most surprisingly, if parts of results were tested.</summary>
    public ImmutableArray<FitRow> Deviations { get; init; } = [];

    public bool? Fits
    {
        get
        {
            if (PValue is not { } pValue)
                return null;
            return pValue >= Significance;
        }
    }

    /// <summary>Whether the shots pass, but so would those of a device with the plainest fault.</summary>
    public bool HasTooFewShots => Fits == true && Shots < MinTellingShots;

    public double? TotalVariation => IfListed(Rows.Sum(row => row.Gap) / 2);

    public double? HellingerFidelity
    {
        get
        {
            var overlap = Rows.Sum(row => Math.Sqrt(row.Observed * row.Expected));
            return IfListed(overlap * overlap);
        }
    }

    /// <summary>Rounding can leave a sum of probabilities just above 1.</summary>
    private double? IfListed(double figure)
    {
        if (!IsListed)
            return null;
        return Math.Min(1, figure);
    }
}
