using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Allocation;

/// <summary>Which qubit holds each live wire at one point of the circuit, and which free qubits are known to be in |0⟩.</summary>
internal sealed class Placement
{
    private Dictionary<int, Wire> occupants = [];

    /// <summary>Every qubit below this one is taken.</summary>
    private int firstFree;

    public Dictionary<Wire, int> Qubits { get; private init; } = [];

    public HashSet<int> Clean { get; private init; } = [];

    public Placement Clone() => new() { occupants = new(occupants), firstFree = firstFree, Qubits = new(Qubits), Clean = [.. Clean] };

    public Wire? OccupantOf(int qubit) => occupants.TryGetValue(qubit, out var wire) ? wire : null;

    public int LowestFree()
    {
        while (occupants.ContainsKey(firstFree))
            firstFree++;
        return firstFree;
    }

    public void Put(Wire wire, int qubit)
    {
        occupants.Add(qubit, wire);
        Qubits.Add(wire, qubit);
    }

    public int Remove(Wire wire)
    {
        var qubit = Qubits[wire];
        Qubits.Remove(wire);
        occupants.Remove(qubit);
        firstFree = Math.Min(firstFree, qubit);
        return qubit;
    }
}
