using Qplc.Api.Workflows;
using Qplc.Verifier.Comparison;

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
    }

    /// <summary>The device's results.</summary>
    public QplDistribution Observed { get; }

    /// <summary>Each way to end that was seen or is possible, the likeliest first.</summary>
    public IReadOnlyList<QplFitRow> Histogram { get; }

    /// <summary>The number of shots. Null for probabilities that came without one.</summary>
    public long? Shots => test.Fit.Shots;

    /// <summary>The total variation distance between the two distributions.</summary>
    public double TotalVariation => test.Fit.TotalVariation;

    /// <summary>Their Hellinger fidelity.</summary>
    public double HellingerFidelity => test.Fit.HellingerFidelity;

    /// <summary>How often a perfect device would fit as badly. Null without <see cref="Shots"/>.</summary>
    public double? PValue => test.PValue;

    /// <summary>Whether <see cref="PValue"/> is at least 0.001. Null when there was no test.</summary>
    public bool? Fits
    {
        get
        {
            if (PValue is not { } pValue)
                return null;
            return pValue >= DeviceFit.Significance;
        }
    }

    /// <summary>The distance with the bits in the opposite order, if that fits far better.</summary>
    public double? ReversedTotalVariation => test.BetterReversed?.TotalVariation;
}
