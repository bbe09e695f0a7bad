using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Distances;

/// <summary>Two states of the same qubits, prepared for comparison.</summary>
internal abstract class StatePair
{
    /// <summary>A distance this small is rounding error.</summary>
    public const double Epsilon = 2e-13;

    public static StatePair Of(Representation first, Representation second)
    {
        if (TableauPair.TryCreate(first, second) is { } tableaux)
            return tableaux;
        return new AmplitudePair(first, second);
    }

    /// <summary>At least the trace distance, and cheaper to find.</summary>
    public abstract double DistanceBound();

    /// <summary>tr √(√ρ σ √ρ).</summary>
    public abstract double RootFidelity();

    /// <summary>Compares the two states, each times a weight.</summary>
    public abstract Contrast Compare(double firstWeight, double secondWeight, Metric metric);
}
