using System.Numerics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading;

/// <summary>A declared variable. Qubits and bits are cells of one numbering, in the order of declaration.</summary>
internal sealed record Declaration(string Name, bool IsQuantum, int First, int Size, bool IsOutput)
{
    public IEnumerable<int> Cells => Enumerable.Range(First, Size);
}

/// <summary>A Boolean function of the bits that are set, with the cells that it reads.</summary>
internal sealed record Test(Func<BigInteger, bool> Holds, ImmutableArray<int> Reads);

internal abstract record Instruction(SourceSpan Span);

internal sealed record ApplyGate(SourceSpan Span, Complex[] Matrix, int[] Targets, int[] Controls) : Instruction(Span);

internal sealed record Reset(SourceSpan Span, int Qubit) : Instruction(Span);

internal sealed record MeasureInto(SourceSpan Span, int Qubit, int Bit) : Instruction(Span);

internal sealed record SetBit(SourceSpan Span, int Bit, Test Value) : Instruction(Span);

/// <summary>Moves <paramref name="Distance"/> instructions on from the next one, unless there is a test and it holds.</summary>
internal sealed record Jump(SourceSpan Span, Test? Unless, int Distance) : Instruction(Span);

internal sealed record QasmProgram(ImmutableArray<Declaration> Declarations, ImmutableArray<Instruction> Code);
