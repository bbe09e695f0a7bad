namespace Qplc.Compiler.Allocation;

/// <summary>The main body or a routine's body, on qubits.</summary>
/// <param name="Width">How many qubits it uses.</param>
/// <param name="OutputQubits">The qubit on which each output wire ends.</param>
internal sealed record PlacedBody(Block Body, int Width, IReadOnlyDictionary<Wire, int> OutputQubits);
