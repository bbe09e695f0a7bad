namespace Qplc.Language.Core;

/// <summary>
/// A unitary, or a family of unitaries with angles as parameters. Its first qubit is the most
/// significant bit of a matrix index.
/// </summary>
/// <param name="Arity">The number of qubits.</param>
internal abstract record GateDefinition(string Name, int ParameterCount, int Arity);

internal enum BuiltinKind
{
    X,
    Y,
    Z,
    H,
    S,
    T,
    SX,
    Rx,
    Ry,
    Rz,
    P,
    U,
    CX,
    CZ,
    Swap,
    CCX,
    CSwap,
}

internal sealed record BuiltinGate(string Name, int ParameterCount, int Arity, BuiltinKind Kind)
    : GateDefinition(Name, ParameterCount, Arity);

/// <summary>A gate declared by its entries, row by row. It means the nearest unitary.</summary>
internal sealed record MatrixGate(string Name, int ParameterCount, int Arity, ImmutableArray<Formula> Entries)
    : GateDefinition(Name, ParameterCount, Arity);

/// <summary>A gate declared as a sequence of other gates.</summary>
internal sealed record CompositeGate(
    string Name,
    int ParameterCount,
    int Arity,
    ImmutableArray<GateStep> Steps
) : GateDefinition(Name, ParameterCount, Arity);

/// <summary>One application inside a <see cref="CompositeGate"/>.</summary>
/// <param name="Operands">Positions among the composite gate's qubits.</param>
internal sealed record GateStep(Gate Gate, ImmutableArray<int> Operands)
{
    /// <summary>
    /// Whether it cancels against another such step when the steps between them do nothing. Neither
    /// then needs the composite gate's controls.
    /// </summary>
    public bool IsConjugating { get; init; }
}
