using Qplc.Language.Text;

namespace Qplc.Compiler.Circuits;

/// <summary>A virtual qubit. It is live from the operation that introduces it until one releases or renames it.</summary>
internal readonly record struct Wire(int Id)
{
    public override string ToString() => $"w{Id}";
}

/// <summary>
/// A step of a structured circuit. Both arms of a branch end with the same live wires, and a loop's body ends with those it
/// began with, except where every path meets a <see cref="Stop"/>.
/// </summary>
internal abstract record Operation
{
    public SourceSpan Span { get; init; }
}

/// <summary>Introduces wires in |0⟩. Many are only the vacant slots of a value, so a reset is due only on a qubit that is dirty.</summary>
internal sealed record Allocate(ImmutableArray<Wire> Wires) : Operation;

/// <summary>Traces wires out. <paramref name="AreClean"/> promises that they are in |0⟩, which a later allocation may rely on.</summary>
internal sealed record Release(ImmutableArray<Wire> Wires, bool AreClean) : Operation;

/// <summary>Gives live wires new names, all at once. It costs swaps only where allocation cannot make paths agree.</summary>
internal sealed record Rename(ImmutableArray<(Wire From, Wire To)> Pairs) : Operation;

/// <summary>A gate, controls first. It is never controlled further, so its global phase means nothing.</summary>
internal sealed record Apply(StandardGate Gate, ImmutableArray<double> Angles, ImmutableArray<Wire> Wires)
    : Operation;

/// <summary>
/// Swaps a wire with the one of <paramref name="Candidates"/> at a run-time index, which is in range. It is none of them.
/// </summary>
internal sealed record SwapAt(Wire Wire, ImmutableArray<Wire> Candidates, Number Index) : Operation
{
    /// <summary>The swap in the gates that the device has, on wire 0 and on wire 1, the one at the index.</summary>
    public ImmutableArray<Apply> Gates { get; init; } = [new(StandardGate.Swap, [], [new(0), new(1)])];
}

/// <summary>Measures a wire into a flag. The wire stays live.</summary>
internal sealed record Readout(Wire Wire, Register Flag) : Operation;

/// <summary>Writes a <see cref="Condition"/> to a flag, or a <see cref="Number"/> to a counter.</summary>
internal sealed record Assign(Register Target, Expression Value) : Operation;

internal sealed record Branch(
    Condition Condition,
    ImmutableArray<Operation> Then,
    ImmutableArray<Operation> Else
) : Operation;

/// <summary>Runs the body while the condition holds, which may be always.</summary>
internal sealed record Loop(Condition Condition, ImmutableArray<Operation> Body) : Operation;

internal enum StopReason
{
    Abort,
    Overflow,

    /// <summary>No run gets here, so nothing is emitted.</summary>
    Unreachable,
}

/// <summary>Ends the whole run, from inside a routine too, and reports why. Nothing follows it in its block.</summary>
internal sealed record Stop(StopReason Reason, string Cause = "") : Operation;

/// <summary>Runs a routine. It consumes <paramref name="Inputs"/>, introduces <paramref name="Outputs"/> and writes the results.</summary>
internal sealed record Invoke(
    Routine Routine,
    ImmutableArray<Wire> Inputs,
    ImmutableArray<Expression> Arguments,
    ImmutableArray<Wire> Outputs,
    ImmutableArray<Register> Results
) : Operation;
