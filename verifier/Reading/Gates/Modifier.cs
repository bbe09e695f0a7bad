using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>What stands before an <c>@</c> in a use of a gate.</summary>
internal abstract record Modifier;

/// <summary><c>ctrl</c> or <c>negctrl</c>. Its qubits come before those of the gate.</summary>
internal sealed record ControlModifier(int Count, bool IsNegative) : Modifier;

/// <summary><c>pow</c>, or <c>inv</c> as the power -1.</summary>
internal sealed record PowerModifier(Expression Exponent) : Modifier;
