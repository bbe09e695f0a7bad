namespace Qplc.Language.Core;

/// <summary>A gate with its arguments and modifiers. <c>ctrl</c> and <c>inv</c> commute, so their order is not kept.</summary>
internal sealed record Gate(
    GateDefinition Definition,
    ImmutableArray<Formula> Arguments,
    int Controls,
    bool IsInverse
)
{
    public int Arity => Controls + Definition.Arity;
}

/// <summary>A unitary, or a family of them. The first qubit is the most significant bit of a matrix index.</summary>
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

/// <summary>A declared matrix, with its entries row by row. It stands for the nearest unitary.</summary>
internal sealed record MatrixGate(string Name, int ParameterCount, int Arity, ImmutableArray<Formula> Entries)
    : GateDefinition(Name, ParameterCount, Arity);

/// <summary>A gate declared as a sequence of others.</summary>
internal sealed record CompositeGate(
    string Name,
    int ParameterCount,
    int Arity,
    ImmutableArray<GateStep> Steps
) : GateDefinition(Name, ParameterCount, Arity);

/// <summary>One application inside a <see cref="CompositeGate"/>, on the qubits at these positions.</summary>
internal sealed record GateStep(Gate Gate, ImmutableArray<int> Operands);
