namespace Qplc.Language.Core;

/// <summary>
/// A gate as a statement applies it, with its arguments and modifiers. <c>ctrl</c> and <c>inv</c>
/// commute, so their order is not kept.
/// </summary>
/// <param name="Controls">The number of control qubits, which come before the gate's own.</param>
internal sealed record Gate(
    GateDefinition Definition,
    ImmutableArray<Formula> Arguments,
    int Controls,
    bool IsInverse
)
{
    /// <summary>The number of qubits, including the controls.</summary>
    public int Arity => Controls + Definition.Arity;
}
