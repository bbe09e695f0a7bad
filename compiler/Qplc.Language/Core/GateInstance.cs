namespace Qplc.Language.Core;

/// <summary>A built-in or matrix gate with its arguments worked out, on some qubits of an application.</summary>
/// <param name="Definition">Never a <see cref="CompositeGate"/>.</param>
/// <param name="Arguments">Finite and real.</param>
/// <param name="IsInverse">Whether the adjoint is meant.</param>
/// <param name="Controls">Positions among the application's qubits. The gate acts where all of them are 1.</param>
/// <param name="Targets">Positions among the application's qubits, the most significant first.</param>
internal sealed record GateInstance(
    GateDefinition Definition,
    ImmutableArray<double> Arguments,
    bool IsInverse,
    ImmutableArray<int> Controls,
    ImmutableArray<int> Targets
);
