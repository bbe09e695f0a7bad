using System.Diagnostics;
using Qplc.Runtime.Symbolic.Distributions;

namespace Qplc.Api;

/// <summary>One bit of a result, in a distribution that is too large to list.</summary>
public sealed class QplBit
{
    private readonly BitSummary summary;

    internal QplBit(BitSummary summary, IReadOnlyList<BitSummary> all)
    {
        this.summary = summary;
        ParityOf = [.. summary.Sources.Select(source => all[source].Feature.Subject)];
    }

    /// <summary>
    /// Where it is: <c>log[2][0]</c> in lists, <c>v.1</c> in a tuple or a constructor, or <c>bit 3 of n</c>.
    /// A choice between shapes is a question in brackets, such as <c>(v is left(_))</c>.
    /// </summary>
    public string Name => summary.Feature.Subject;

    /// <summary>How it is distributed.</summary>
    public QplBitKind Kind =>
        summary.Law switch
        {
            BitLaw.Constant => QplBitKind.Constant,
            BitLaw.Fair => QplBitKind.Fair,
            BitLaw.Parity => QplBitKind.Parity,
            BitLaw.Other => QplBitKind.Other,
            _ => throw new UnreachableException(),
        };

    /// <summary>The probability that it is set, among the runs that halt.</summary>
    public double Probability => summary.Probability;

    /// <summary>For a parity, the names of the bits that it is of. Otherwise it is empty.</summary>
    public IReadOnlyList<string> ParityOf { get; }

    /// <summary>Whether a parity is set when an even number of its bits are.</summary>
    public bool IsNegated => summary.IsNegated;
}
