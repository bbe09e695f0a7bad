namespace Qplc.Compiler.Options;

/// <summary>One attempt to fit a circuit of the level <c>device</c> into fewer qubits.</summary>
/// <param name="Width">The allocator takes more qubits only where more wires are live at once.</param>
/// <param name="Reorders">
/// Whether operations on different qubits may change places, so that fewer are live at once.
/// </param>
internal sealed record Narrowing(int Width, bool Reorders);
