using System.Numerics;

namespace Qplc.Runtime.Interpretation;

/// <summary>One of the matrices that a <c>*=</c> statement applies.</summary>
/// <param name="Matrix">Its entries, row by row.</param>
/// <param name="Targets">Positions among the statement's qubits.</param>
/// <param name="Controls">Positions among the statement's qubits.</param>
/// <param name="IsSwap">Whether it is the built-in <c>SWAP</c>.</param>
internal sealed record ExpandedGate(
    Complex[] Matrix,
    ImmutableArray<int> Targets,
    ImmutableArray<int> Controls,
    bool IsSwap
);
