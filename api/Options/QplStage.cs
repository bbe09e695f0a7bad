namespace Qplc.Api;

/// <summary>A point in compiling at which the circuit can be shown.</summary>
public enum QplStage
{
    /// <summary>What is known has been evaluated, which leaves a circuit on virtual wires.</summary>
    Specialised,

    /// <summary>Only the routines that are worth keeping remain.</summary>
    Inlined,

    /// <summary>The optimiser has run.</summary>
    Optimised,

    /// <summary>Wires have qubits, and only what the target accepts remains.</summary>
    Legalised,

    /// <summary>Before there is a circuit: the program in the core language, as strict QPL.</summary>
    Core,
}
