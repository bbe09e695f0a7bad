using Qplc.Api.Workflows;

namespace Qplc.Api;

/// <summary>How well a device's results fit a program's distribution.</summary>
public sealed class QplFit
{
    private readonly FitTest test;

    internal QplFit(QplDistribution observed, FitTest test)
    {
        this.test = test;
        Observed = observed;
        Histogram = [.. test.Fit.Rows.Select(row => new QplFitRow(row))];
        Deviations = [.. test.Fit.Deviations.Select(row => new QplFitRow(row))];
        if (test.Fit.Coverage is { } coverage)
            Coverage = new(coverage);
    }

    /// <summary>The device's results.</summary>
    public QplDistribution Observed { get; }

    /// <summary>Whether the program's outcomes could be listed. If not, it was sampled.</summary>
    public bool IsListed => test.Fit.IsListed;

    /// <summary>
    /// Each way to end that was seen or is possible, the likeliest first. Unless
    /// <see cref="IsListed"/>, all results share the row <c>halt</c>.
    /// </summary>
    public IReadOnlyList<QplFitRow> Histogram { get; }

    /// <summary>The events that fit worst, if parts of results were tested. The worst is first.</summary>
    public IReadOnlyList<QplFitRow> Deviations { get; }

    /// <summary>What was tested, or null if nothing was.</summary>
    public QplFitCoverage? Coverage { get; }

    /// <summary>The number of shots. Null for probabilities that came without one.</summary>
    public long? Shots => test.Fit.Shots;

    /// <summary>The number of shots that the program certainly never gives.</summary>
    public long ImpossibleShots => test.Fit.ImpossibleShots;

    /// <summary>The total variation distance, if <see cref="IsListed"/>.</summary>
    public double? TotalVariation => test.Fit.TotalVariation;

    /// <summary>The Hellinger fidelity, if <see cref="IsListed"/>.</summary>
    public double? HellingerFidelity => test.Fit.HellingerFidelity;

    /// <summary>How often a perfect device would fit as badly. Null when there was no test.</summary>
    public double? PValue => test.Fit.PValue;

    /// <summary>Whether <see cref="PValue"/> is at least 0.001. Null when there was no test.</summary>
    public bool? Fits => test.Fit.Fits;

    /// <summary>Whether the shots fit, but are so few that those of a bit stuck at one value would too.</summary>
    public bool HasTooFewShots => test.Fit.HasTooFewShots;

    /// <summary>
    /// The distance with the bits in the opposite order, if that fits far better. Unless
    /// <see cref="IsListed"/>, it is the largest gap in an event that was tested.
    /// </summary>
    public double? ReversedTotalVariation => test.ReversedDistance;

    /// <summary>Draws <see cref="Histogram"/> and <see cref="Deviations"/> as pairs of bars, in SVG.</summary>
    public string Draw() => Histograms.Of(this);
}
