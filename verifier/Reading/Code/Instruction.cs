using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Reading.Code;

internal abstract record Instruction(SourceSpan Span);

internal sealed record ApplyGate(SourceSpan Span, GateUse Use, Address[] Qubits) : Instruction(Span);

internal sealed record Reset(SourceSpan Span, Address Qubit) : Instruction(Span);

internal sealed record Measure(SourceSpan Span, Address Qubit, Address Bit) : Instruction(Span);

internal sealed record Assign(SourceSpan Span, Address[] Target, Expression Value) : Instruction(Span);

/// <summary>Reads all the source cells, and then writes the targets.</summary>
internal sealed record Copy(SourceSpan Span, Address[] Target, Address[] Source) : Instruction(Span);

/// <summary>Makes the cells of a local variable unwritten again.</summary>
internal sealed record Clear(SourceSpan Span, Address[] Target) : Instruction(Span);

/// <summary>Goes to a label, unless there is a condition and it holds.</summary>
internal sealed record Jump(SourceSpan Span, Label Target, Expression? Unless = null) : Instruction(Span);

/// <summary>Each list matches the callee's list of that name, cell for cell.</summary>
internal sealed record Call(
    SourceSpan Span,
    Routine Callee,
    Address[] Qubits,
    Address[] Arguments,
    Address[] Results
) : Instruction(Span);

/// <summary>Ends the program, from any depth of calls.</summary>
internal sealed record Stop(SourceSpan Span) : Instruction(Span);

internal sealed record Fail(SourceSpan Span, string Message) : Instruction(Span);

internal sealed class Label
{
    public int Position { get; set; }
}

/// <summary>A file as it has been read. Running it may add to its warnings.</summary>
internal sealed record QasmProgram(
    Routine Main,
    ImmutableArray<Variable> Globals,
    IReadOnlyCollection<Diagnostic> Warnings
);
