using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// What one call lets its callee reach by two names. The callee is lowered for that call with both
/// names bound to one cell.
/// </summary>
/// <param name="Qubits">
/// For each physical qubit that is also an argument, by its place among the callee's physical qubits,
/// its place among the qubits passed.
/// </param>
/// <param name="Cells">
/// For each item of a readonly array that is also in a mutable one, by its place among the classical
/// cells passed, the place of that other cell.
/// </param>
internal sealed record Aliasing(Dictionary<int, int> Qubits, Dictionary<int, int> Cells)
{
    public static Aliasing None => new([], []);

    /// <summary>Equal for calls that can share a routine.</summary>
    public string Key => $"{string.Join(',', Qubits)};{string.Join(',', Cells)}";

    /// <summary>
    /// Pairs each position of an alias with that of the owner of the same cell. Only cells that are
    /// known before the run can be paired.
    /// </summary>
    public static Dictionary<int, int> Match(
        IEnumerable<(int Index, Address Item)> aliases,
        IEnumerable<(int Index, Address Item)> owners
    )
    {
        Dictionary<Address, int> positionByCell = [];
        foreach (var (position, cell) in owners.Where(owner => owner.Item is FixedAddress))
            positionByCell[cell] = position;

        Dictionary<int, int> pairs = [];
        foreach (var (position, cell) in aliases)
        {
            if (cell is FixedAddress && positionByCell.TryGetValue(cell, out var owner))
                pairs[position] = owner;
        }

        return pairs;
    }
}
