using System.Diagnostics;
using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>The result of comparing a circuit with its source, or one file with another.</summary>
public sealed class QplVerification
{
    private readonly Verification result;

    internal QplVerification(Verification result)
    {
        this.result = result;
        if (result.Noisy is { } noisy)
            Noisy = new(noisy);
    }

    /// <summary>The verdict.</summary>
    public QplVerdict Verdict =>
        result.Verdict switch
        {
            Verifier.Comparison.Verdict.Equal => QplVerdict.Equal,
            Verifier.Comparison.Verdict.Bounded => QplVerdict.Bounded,
            Verifier.Comparison.Verdict.Different => QplVerdict.Different,
            Verifier.Comparison.Verdict.Inconclusive => QplVerdict.Inconclusive,
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the verdict is <see cref="QplVerdict.Equal"/> or <see cref="QplVerdict.Bounded"/>.</summary>
    public bool Passes => result.Passes;

    /// <summary>The total trace distance between the two.</summary>
    public double Distance => result.Distance;

    /// <summary>The probability that the circuit overflows, on the input that makes it highest.</summary>
    public double Overflow => result.Overflow;

    /// <summary>When it does not pass: a result on which the two disagree, or the limit reached.</summary>
    public string? Witness => result.Witness;

    /// <summary>The method that gave the verdict, such as <c>dense</c>. Null if none was reached.</summary>
    public string? Method => result.Method;

    /// <summary>When it passes: which results were compared, and on which inputs.</summary>
    public string? Covered => result.Covered;

    /// <summary>The trace distance that was allowed.</summary>
    public double Tolerance => result.AllowedDistance;

    /// <summary>The bound that a circuit which overflows was held to.</summary>
    public long? Bound => result.Bound;

    /// <summary>The size of the samples, if the check was a sampled one.</summary>
    public int? Shots => result.Shots;

    /// <summary>How the circuit fares under <see cref="QplOptions.Noise"/>, if that was given.</summary>
    public QplNoisyRun? Noisy { get; }

    /// <summary>What a reader of the verdict must know of how it was reached.</summary>
    public IReadOnlyList<string> Notes => result.Notes;
}
