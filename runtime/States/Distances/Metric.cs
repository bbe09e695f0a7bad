namespace Qplc.Runtime.States.Distances;

/// <summary>A way to measure how far a state ρ is from a state σ. Neither need have trace 1.</summary>
internal enum Metric
{
    /// <summary>Half the trace norm of ρ − σ.</summary>
    TraceDistance,

    /// <summary>The trace of the positive part of ρ − σ, which is 0 exactly when ρ ⪯ σ.</summary>
    Excess,
}
