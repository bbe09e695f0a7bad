using Qplc.Verifier.Simulation;

namespace Qplc.Api;

/// <summary>A device's errors. Each is a probability, and is 0 unless it is given.</summary>
public sealed class QplNoise
{
    /// <summary>That a one-qubit gate leaves its qubit maximally mixed.</summary>
    public double OneQubit
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>That a two-qubit gate leaves its pair maximally mixed.</summary>
    public double TwoQubit
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>That a measurement records the wrong bit.</summary>
    public double Readout
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>That a reset leaves |1⟩.</summary>
    public double Reset
    {
        get;
        init => field = Require.Probability(value);
    }

    internal NoiseModel ToModel() => new(OneQubit, TwoQubit, Readout, Reset);
}
