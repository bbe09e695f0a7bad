namespace Qplc.Language.Core;

// These two mean skip. They tell the compiler to move nothing across them on the qubits that their
// operands hold. The operands are distinct variables of any type, and stay live.

internal sealed record Barrier(ImmutableArray<Variable> Operands) : Term;

/// <param name="Duration">Reads variables as a gate's angle does.</param>
internal sealed record Delay(ImmutableArray<Variable> Operands, Formula Duration, TimeUnit Unit) : Term;

/// <summary>The units of OpenQASM. In lower case, each name is the unit's spelling.</summary>
internal enum TimeUnit
{
    /// <summary>The device's sample time.</summary>
    Dt,
    Ns,
    Us,
    Ms,
    S,
}
