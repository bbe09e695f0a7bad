namespace Qplc.Verifier.Reading.Values;

/// <summary>Names one cell of a routine. A cell holds a qubit, a bit or a number.</summary>
internal abstract record Address
{
    /// <summary>Each cell that it may name in some run.</summary>
    public abstract IEnumerable<int> PossibleCells();

    public static IEnumerable<int> PossibleCells(IEnumerable<Address> addresses) =>
        addresses.SelectMany(address => address.PossibleCells());
}

internal sealed record FixedAddress(int Cell) : Address
{
    public override IEnumerable<int> PossibleCells() => [Cell];
}

/// <summary>One of several cells, chosen at run time.</summary>
/// <param name="Index">A position among the candidates. It checks its own range.</param>
internal sealed record IndexedAddress(Address[] Candidates, Expression Index) : Address
{
    public override IEnumerable<int> PossibleCells() => PossibleCells(Candidates);
}
