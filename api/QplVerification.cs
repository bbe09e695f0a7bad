using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>How a circuit compares with its source.</summary>
public enum QplVerdict
{
    /// <summary>The same channel, to a trace distance of 1e-9.</summary>
    Equal,

    /// <summary>Right on every run that does not overflow, with no overflow within the bound.</summary>
    Bounded,

    /// <summary>They differ.</summary>
    Different,

    /// <summary>A limit was reached before a verdict.</summary>
    Inconclusive,
}

/// <summary>The result of comparing a circuit with its source.</summary>
public sealed class QplVerification
{
    private readonly Verification result;

    internal QplVerification(Verification result) => this.result = result;

    /// <summary>The verdict.</summary>
    public QplVerdict Verdict => Enum.Parse<QplVerdict>($"{result.Verdict}");

    /// <summary>Whether the verdict is <see cref="QplVerdict.Equal"/> or <see cref="QplVerdict.Bounded"/>.</summary>
    public bool Passes => result.Passes;

    /// <summary>The total trace distance between the two.</summary>
    public double Distance => result.Distance;

    /// <summary>The probability that the circuit overflows.</summary>
    public double Overflow => result.Overflow;

    /// <summary>When it does not pass: a result on which the two disagree, or the limit that was reached.</summary>
    public string? Witness => result.Witness;
}
