namespace Qplc.Language.Layouts;

/// <summary>Where a compiled file keeps its inputs and results: all that its header says.</summary>
/// <param name="Inputs">The inputs that hold qubits, each with its wires from left to right.</param>
/// <param name="Outputs">The program's results, in ordinal order of their names.</param>
/// <param name="ResultWidth">The size of the <c>result</c> register, or 0 when there is none.</param>
/// <param name="AbortBit">The bit of <c>result</c> that is set after <c>abort</c>. The outputs then mean nothing.</param>
internal sealed record ProgramLayout(
    ImmutableArray<InputLayout> Inputs,
    ImmutableArray<OutputLayout> Outputs,
    int ResultWidth,
    int? AbortBit
);

internal sealed record InputLayout(string Name, ImmutableArray<int> Wires);

internal sealed record OutputLayout(string Name, Layout Value);
