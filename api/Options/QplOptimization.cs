namespace Qplc.Api;

/// <summary>What the compiler saves.</summary>
public enum QplOptimization
{
    /// <summary>Nothing: each path keeps the source's gates.</summary>
    None,

    /// <summary>Gates. It assumes that there is no noise.</summary>
    Gates,

    /// <summary>Qubits, before gates. It assumes that there is no noise.</summary>
    Qubits,

    /// <summary>
    /// Time on a noisy device. The file performs the source's multi-qubit gates, feed-forward and
    /// measurements, even those that would have no effect on a perfect machine.
    /// </summary>
    Device,
}
