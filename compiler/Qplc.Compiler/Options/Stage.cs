namespace Qplc.Compiler.Options;

/// <summary>The points at which the circuit can be observed, in order.</summary>
internal enum Stage
{
    Specialised,
    Inlined,
    Optimised,

    /// <summary>The circuit that is printed. Its wires are qubits.</summary>
    Legalised,
}
