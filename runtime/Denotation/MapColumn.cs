using Qplc.Runtime.Denotation.Domains;

namespace Qplc.Runtime.Denotation;

/// <summary>What a <see cref="ProcedureMap"/> does on one summand of its input.</summary>
/// <param name="Value">The input summand, in source syntax.</param>
/// <param name="Qubits">How many qubits the input has.</param>
/// <param name="Blocks">One for each output summand that can occur, the likeliest first.</param>
/// <param name="Lost">The probability of no output, from a maximally mixed input.</param>
internal sealed record MapColumn(
    string Value,
    int Qubits,
    ImmutableArray<MapBlock> Blocks,
    LostProbability Lost
);
