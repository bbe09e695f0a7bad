namespace Qplc.Verifier.Simulation;

/// <summary>The operations that a simulation can count, as indices into a report's tallies.</summary>
internal enum OperationCounter
{
    Gates,

    /// <summary>Gates with exactly two operands.</summary>
    TwoQubitGates,
    Measurements,
}
