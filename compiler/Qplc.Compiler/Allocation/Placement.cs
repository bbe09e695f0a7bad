namespace Qplc.Compiler.Allocation;

/// <summary>
/// The allocator's state at one point of the circuit: which qubit holds each live wire, and which
/// of the free qubits are clean, that is, known to be in |0⟩.
/// </summary>
internal sealed class Placement
{
    /// <summary>The wire on each qubit, or null where the qubit is free.</summary>
    private readonly List<Wire?> occupants;

    /// <summary>Is made once, because it is needed for every gate.</summary>
    private readonly Func<Wire, Wire> locate;

    /// <summary>Every qubit below this one is occupied.</summary>
    private int firstFree;

    private Placement(Dictionary<Wire, int> qubits, List<Wire?> occupants, HashSet<int> clean)
    {
        Qubits = qubits;
        this.occupants = occupants;
        Clean = clean;
        locate = wire => new(qubits[wire]);
    }

    /// <summary>The qubit of each live wire.</summary>
    public Dictionary<Wire, int> Qubits { get; }

    public HashSet<int> Clean { get; }

    /// <summary>The inputs are on qubits 0, 1, ..., and nothing is known of the others.</summary>
    public static Placement OfInputs(ImmutableArray<Wire> inputs)
    {
        Placement start = new([], [], []);
        foreach (var (qubit, wire) in inputs.Index())
            start.Put(wire, qubit);
        return start;
    }

    public Placement Clone()
    {
        Placement clone = new(new(Qubits), [.. occupants], [.. Clean]);
        clone.firstFree = firstFree;
        return clone;
    }

    /// <summary>The operation on the qubits that hold its wires.</summary>
    public Operation Locate(Operation operation) => operation.WithWires(locate);

    public Wire? OccupantOf(int qubit) => qubit < occupants.Count ? occupants[qubit] : null;

    public bool IsFree(int qubit) => OccupantOf(qubit) is null;

    public int LowestFree()
    {
        while (!IsFree(firstFree))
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

    /// <summary>Frees a wire's qubit, and returns it.</summary>
    public int Remove(Wire wire)
    {
        if (!Qubits.Remove(wire, out var qubit))
            throw new UnreachableException($"{wire} is not live.");
        occupants[qubit] = null;
        firstFree = Math.Min(firstFree, qubit);
        return qubit;
    }

    /// <summary>All old names go before any new one comes, since a name may be both.</summary>
    public void Rename(Rename rename)
    {
        int[] freed = [.. rename.OldNames().Select(Remove)];
        for (var i = 0; i < freed.Length; i++)
            Put(rename.Pairs[i].To, freed[i]);
    }
}
