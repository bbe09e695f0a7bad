namespace Qplc.Language.Core;

/// <summary>
/// A built-in or matrix gate whose arguments have been evaluated. Applying any gate comes down to
/// a sequence of these.
/// </summary>
/// <param name="Definition">Never a <see cref="CompositeGate"/>.</param>
/// <param name="Arguments">Finite real numbers.</param>
/// <param name="IsInverse">Whether the adjoint is meant.</param>
/// <param name="Controls">Positions among the statement's qubits, which must all be 1.</param>
/// <param name="Targets">Positions among the statement's qubits, the most significant first.</param>
internal sealed record GateInstance(
    GateDefinition Definition,
    ImmutableArray<double> Arguments,
    bool IsInverse,
    ImmutableArray<int> Controls,
    ImmutableArray<int> Targets
);
