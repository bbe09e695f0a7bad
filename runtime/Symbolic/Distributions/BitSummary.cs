using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Distributions;

internal enum BitLaw
{
    Constant,

    /// <summary>Fair, and independent of all the other fair bits.</summary>
    Fair,

    /// <summary>The exclusive or of some other bits, or its negation.</summary>
    Parity,

    /// <summary>Any other function of the outcomes.</summary>
    Other,
}

/// <summary>How one bit of a result is distributed, among the runs that halt.</summary>
/// <param name="Probability">That the feature holds.</param>
internal sealed record BitSummary(Feature Feature, BitLaw Law, double Probability)
{
    /// <summary>For a parity, the positions of the features that it is of.</summary>
    public IReadOnlyList<int> Sources { get; init; } = [];

    /// <summary>For a parity, whether it holds when an even number of its sources do.</summary>
    public bool IsNegated { get; init; }

    /// <summary>The value of a constant or a parity, from whether each feature holds.</summary>
    public bool ValueGiven(bool[] answers)
    {
        if (Law == BitLaw.Constant)
            return Probability > 0;
        return int.IsOddInteger(Sources.Count(source => answers[source])) != IsNegated;
    }
}
