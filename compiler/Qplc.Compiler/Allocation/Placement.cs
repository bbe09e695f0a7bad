namespace Qplc.Compiler.Allocation;

/// <summary>Which qubit holds each live wire at one point of the circuit, and which free qubits are known to be in |0⟩.</summary>
internal sealed class Placement
{
    private List<Wire?> occupants = [];

    /// <summary>Every qubit below this one is taken.</summary>
    private int firstFree;

    public Dictionary<Wire, int> Qubits { get; private init; } = [];

    public HashSet<int> Clean { get; private init; } = [];

    public Placement Clone() =>
        new()
        {
            occupants = [.. occupants],
            firstFree = firstFree,
            Qubits = new(Qubits),
            Clean = [.. Clean],
        };

    public Wire? OccupantOf(int qubit) => qubit < occupants.Count ? occupants[qubit] : null;

    public int LowestFree()
    {
        while (OccupantOf(firstFree) is not null)
            firstFree++;
        return firstFree;
    }

    public void Put(Wire wire, int qubit)
    {
        while (occupants.Count <= qubit)
            occupants.Add(null);
        occupants[qubit] = wire;
        Qubits.Add(wire, qubit);
    }

    public void Rename(ImmutableArray<(Wire From, Wire To)> pairs)
    {
        foreach (var (wire, qubit) in pairs.Select(pair => (pair.To, Remove(pair.From))).ToList())
            Put(wire, qubit);
    }

    public int Remove(Wire wire)
    {
        if (!Qubits.Remove(wire, out var qubit))
            throw new UnreachableException($"{wire} is not live.");
        occupants[qubit] = null;
        firstFree = Math.Min(firstFree, qubit);
        return qubit;
    }
}
