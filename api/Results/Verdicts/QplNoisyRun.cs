using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>How a circuit fares under noise.</summary>
public sealed class QplNoisyRun
{
    private readonly NoisyRun run;

    internal QplNoisyRun(NoisyRun run) => this.run = run;

    /// <summary>The fidelity of the noisy circuit to its source.</summary>
    public double Fidelity => run.Fidelity;

    /// <summary>The trace distance to the source under the same noise: the error that compiling adds.</summary>
    public double Excess => run.Excess;

    /// <summary>The probability that it overflows.</summary>
    public double Overflow => run.Overflow;

    /// <summary>The probability that it gives bits that are no value.</summary>
    public double Invalid => run.Invalid;
}
