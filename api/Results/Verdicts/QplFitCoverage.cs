using Qplc.Verifier.Fitting;

namespace Qplc.Api;

/// <summary>What a test of fit looked at. A fault that changes none of it can pass.</summary>
public sealed class QplFitCoverage
{
    private readonly FitCoverage coverage;

    internal QplFitCoverage(FitCoverage coverage) => this.coverage = coverage;

    /// <summary>The device's shots that were used. Of very many, a random part is.</summary>
    public long Shots => coverage.Shots;

    /// <summary>The number of whole results and other endings whose frequency was tested.</summary>
    public int Outcomes => coverage.Outcomes;

    /// <summary>The number of events about one part of a result, such as one bit of a list.</summary>
    public int Marginals => coverage.Marginals;

    /// <summary>The number of pairs of marginals.</summary>
    public int Pairs => coverage.Pairs;

    /// <summary>The number of parities that the program's sample keeps, and shots should too.</summary>
    public int Parities => coverage.Parities;

    /// <summary>The size of the program's sample, or 0 if its distribution is known exactly.</summary>
    public int ReferenceRuns => coverage.ReferenceRuns;
}
