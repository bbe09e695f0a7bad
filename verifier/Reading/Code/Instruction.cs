using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Code;

/// <summary>One step of the flat code that a file is lowered to. Loops become jumps.</summary>
internal abstract record Instruction(SourceSpan Span);

internal sealed record ApplyGate(SourceSpan Span, GateUse Use, Address[] Qubits) : Instruction(Span);

/// <summary>Noise that the file itself asks for. The first qubit is the most significant.</summary>
internal sealed record ApplyChannel(SourceSpan Span, Complex[][] KrausOperators, Address[] Qubits)
    : Instruction(Span);

internal sealed record ResetQubit(SourceSpan Span, Address Qubit) : Instruction(Span);

internal sealed record MeasureQubit(SourceSpan Span, Address Qubit, Address Bit) : Instruction(Span);

/// <summary>
/// A delay, or with a duration of 0 a barrier. With no qubits it is on all of them. It is emitted
/// only if the reading options ask for timing.
/// </summary>
internal sealed record Wait(SourceSpan Span, Address[] Qubits, Expression Duration) : Instruction(Span);

internal sealed record Assign(SourceSpan Span, Address[] Target, Expression Value) : Instruction(Span);

/// <summary>Reads all the source cells before it writes any, so the two may overlap.</summary>
internal sealed record Copy(SourceSpan Span, Address[] Target, Address[] Source) : Instruction(Span);

/// <summary>Makes the cells of a local variable unwritten again.</summary>
internal sealed record Clear(SourceSpan Span, Address[] Target) : Instruction(Span);

/// <summary>Goes to a label, unless there is a condition and it holds.</summary>
internal sealed record Jump(SourceSpan Span, Label Target, Expression? Unless = null) : Instruction(Span);

/// <summary>Each list matches the callee's list of the same name, cell for cell.</summary>
internal sealed record Call(
    SourceSpan Span,
    Routine Callee,
    Address[] Qubits,
    Address[] Arguments,
    Address[] Results
) : Instruction(Span);

/// <summary>Reports a fault if a cell that a call will write is passed to it twice.</summary>
internal sealed record AssertDisjoint(SourceSpan Span, Address[] Written, Address[] Read) : Instruction(Span);

/// <summary>Ends the program. It stands only at the top level, to which a subroutine first returns.</summary>
internal sealed record EndProgram(SourceSpan Span) : Instruction(Span);

/// <summary>Reports a fault if a run reaches it.</summary>
internal sealed record Fail(Diagnostic Fault) : Instruction(Fault.Span);

/// <summary>The target of jumps. A jump forwards is emitted before its position is set.</summary>
internal sealed class Label
{
    public int Position { get; set; }
}
