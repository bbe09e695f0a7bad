namespace Qplc.Api;

/// <summary>What the compiler saves.</summary>
public enum QplOptimization
{
    /// <summary>Nothing: each path keeps the source's gates.</summary>
    None,

    /// <summary>Gates.</summary>
    Gates,

    /// <summary>Qubits, before gates.</summary>
    Qubits,
}
