namespace Qplc.Compiler.Options;

/// <summary>What the compiler may change. The members are in no order of strength.</summary>
internal enum OptimisationLevel
{
    /// <summary>Each path keeps the source's gates, in order.</summary>
    None,

    /// <summary>Gates are cancelled, fused and resynthesised, as if there were no noise.</summary>
    Gates,

    /// <summary>Operations are also reordered, so that fewer qubits are live at once.</summary>
    Qubits,

    /// <summary>
    /// Each path keeps the source's multi-qubit gates, feed-forward and measurements, and nothing
    /// is assumed from a qubit's ideal state. Qubits are allocated for time and locality.
    /// </summary>
    Device,
}
