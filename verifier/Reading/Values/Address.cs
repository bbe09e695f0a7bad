namespace Qplc.Verifier.Reading.Values;

/// <summary>Names one cell of a routine. A cell holds a qubit, a bit or a number.</summary>
internal abstract record Address;

internal sealed record FixedAddress(int Cell) : Address;

/// <summary>One of several cells, chosen at run time.</summary>
/// <param name="Index">A position among the candidates. It checks its own range.</param>
internal sealed record IndexedAddress(Address[] Candidates, Expression Index) : Address;
