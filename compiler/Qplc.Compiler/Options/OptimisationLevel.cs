namespace Qplc.Compiler.Options;

internal enum OptimisationLevel
{
    /// <summary>Each path keeps the source's gates, in order.</summary>
    None,

    /// <summary>Gates are cancelled, fused and resynthesised.</summary>
    Gates,

    /// <summary>Operations are also reordered, so that fewer qubits are live at once.</summary>
    Qubits,
}
