using Qplc.Language.Text;

namespace Qplc.Compiler.Circuits;

/// <summary>
/// A step of a structured circuit. Both arms of a branch end with the same live wires, and a
/// loop's body ends with those that it began with, except where no run gets to the end.
/// </summary>
/// <remarks>
/// A new kind of operation must be added to <see cref="WireUse"/>, <see cref="RegisterUse"/> and
/// <see cref="Rewriting"/>, which throw on a kind that they do not know.
/// </remarks>
internal abstract record Operation
{
    /// <summary>The source that it came from, for comments and warnings.</summary>
    public SourceSpan Span { get; init; }
}

/// <summary>
/// Introduces wires in |0⟩. It costs a reset only where the qubit that a wire is given may be
/// in another state.
/// </summary>
internal sealed record Allocate(ImmutableArray<Wire> Wires) : Operation
{
    /// <summary>
    /// Whether they only hold the places of qubits that other paths have. No gate acts on a vacant
    /// wire, so a pool need not give it a qubit.
    /// </summary>
    public bool IsVacant { get; init; }

    /// <summary>Whether its one wire should get the qubit that the operation before it released.</summary>
    public bool IsReset { get; init; }
}

/// <summary>Traces wires out.</summary>
/// <param name="AreClean">Promises that they are in |0⟩, which saves a later reset.</param>
internal sealed record Release(ImmutableArray<Wire> Wires, bool AreClean) : Operation
{
    /// <summary>How many of them may be vacant. The specialiser calls only vacant wires clean.</summary>
    public int MaxVacant { get; init; } = AreClean ? Wires.Length : 0;
}

/// <summary>
/// Gives live wires new names, all at once. It costs swaps only where the allocator cannot make
/// two paths agree.
/// </summary>
internal sealed record Rename(ImmutableArray<(Wire From, Wire To)> Pairs) : Operation;

/// <summary>
/// A gate, with its controls first. It is never controlled further, so its global phase does not
/// matter.
/// </summary>
internal sealed record Apply(StandardGate Gate, ImmutableArray<double> Angles, ImmutableArray<Wire> Wires)
    : Operation
{
    /// <summary>
    /// An angle that the compiler does not know, in place of <see cref="Angles"/>. Only <c>rx</c>,
    /// <c>ry</c>, <c>rz</c> and <c>p</c> may have one, or <c>u3</c>, which then stands for <c>p</c>.
    /// </summary>
    public Real? VariableAngle { get; init; }

    public bool HasFixedMatrix => VariableAngle is null;
}

/// <summary>
/// A barrier, or a delay if it has a duration. It changes no state, but nothing on its wires may
/// move or cancel across it. It has at least one wire.
/// </summary>
internal sealed record Fence(ImmutableArray<Wire> Wires, Duration? Delay) : Operation;

/// <summary>Measures a wire into a flag. The wire stays live.</summary>
internal sealed record Readout(Wire Wire, Register Flag) : Operation;

/// <summary>
/// Writes a <see cref="Condition"/> to a flag, a <see cref="Quantity"/> to a counter, or a
/// <see cref="Real"/> to a float.
/// </summary>
internal sealed record Assign(Register Target, Expression Value) : Operation;

internal sealed record Branch(Condition Condition, Block Then, Block Else) : Operation;

/// <summary>Runs the body while the condition holds, which may be for ever.</summary>
internal sealed record Loop(Condition Condition, Block Body) : Operation;

/// <summary>
/// Ends the whole run, even from inside a routine. Nothing follows it in its block.
/// </summary>
/// <param name="Cause">For an overflow, the text of the warning.</param>
internal sealed record Stop(StopReason Reason, string Cause = "") : Operation;

/// <summary>
/// Calls a routine. It consumes <paramref name="Inputs"/>, introduces <paramref name="Outputs"/>
/// and writes <paramref name="Results"/>.
/// </summary>
internal sealed record Invoke(
    Routine Routine,
    ImmutableArray<Wire> Inputs,
    ImmutableArray<Expression> Arguments,
    ImmutableArray<Wire> Outputs,
    ImmutableArray<Register> Results
) : Operation;
