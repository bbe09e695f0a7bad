namespace Qplc.Compiler.Allocation;

/// <summary>
/// The allocator's state at one point of the circuit: which qubit holds each live wire, and which
/// of the free qubits are clean, that is, known to be in |0⟩. Inside a branch or a loop it records
/// how to go back to the start. A copy for each arm would take time for every live wire.
/// </summary>
internal sealed class Placement
{
    /// <summary>The wire on each qubit, or null where the qubit is free.</summary>
    private readonly List<Wire?> occupants = [];

    /// <summary>For each enclosing branch or loop, the moves that lead back to its start.</summary>
    private readonly Stack<Moves> starts = [];

    /// <summary>Is made once, because it is needed for every gate.</summary>
    private readonly Func<Wire, Wire> locate;

    /// <summary>Every qubit below this one is occupied.</summary>
    private int firstFree;

    private Placement() => locate = wire => new(Qubits[wire]);

    /// <summary>The qubit of each live wire.</summary>
    public Dictionary<Wire, int> Qubits { get; } = [];

    public HashSet<int> Clean { get; private set; } = [];

    /// <summary>The inputs are on qubits 0, 1, ..., and nothing is known of the others.</summary>
    public static Placement OfInputs(ImmutableArray<Wire> inputs)
    {
        Placement start = new();
        foreach (var (qubit, wire) in inputs.Index())
            start.Put(wire, qubit);
        return start;
    }

    /// <summary>Marks the start of a branch or a loop, until <see cref="Leave"/>.</summary>
    public void Enter() => starts.Push(new([], [.. Clean]));

    public void Leave()
    {
        var start = starts.Pop();
        if (!starts.TryPeek(out var outer))
            return;

        foreach (var (wire, qubit) in start.Qubits)
        {
            if (QubitOf(wire) != qubit)
                outer.Qubits.TryAdd(wire, qubit);
        }
    }

    /// <summary>Goes back to the start, and returns the moves that lead from there to here.</summary>
    public Moves RollBack()
    {
        var start = starts.Peek();
        Moves undone = new(start.Qubits.Keys.ToDictionary(wire => wire, QubitOf), Clean);
        Make(start);
        return undone;
    }

    public void Make(Moves moves)
    {
        var moved = moves.Qubits.Where(move => QubitOf(move.Key) != move.Value).ToList();
        foreach (var (wire, _) in moved.Where(move => Qubits.ContainsKey(move.Key)))
            Remove(wire);
        foreach (var (wire, qubit) in moved.Where(move => move.Value is not null))
            Put(wire, qubit!.Value);
        Clean = [.. moves.Clean];
    }

    /// <summary>
    /// Where some moves from the start would leave these wires, and all that have moved since the
    /// start. Those that would not be live are left out.
    /// </summary>
    public Dictionary<Wire, int> QubitsAfter(Moves moves, IEnumerable<Wire> wires)
    {
        var atStart = starts.Peek().Qubits;
        Dictionary<Wire, int> qubits = [];
        foreach (var wire in wires.Concat(atStart.Keys))
        {
            if (!moves.Qubits.TryGetValue(wire, out var qubit))
                qubit = atStart.GetValueOrDefault(wire, QubitOf(wire));
            if (qubit is not null)
                qubits[wire] = qubit.Value;
        }

        return qubits;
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
        RecordMove(wire, from: null);
    }

    /// <summary>Frees a wire's qubit, and returns it.</summary>
    public int Remove(Wire wire)
    {
        if (!Qubits.Remove(wire, out var qubit))
            throw new UnreachableException($"{wire} is not live.");
        RecordMove(wire, from: qubit);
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

    private int? QubitOf(Wire wire) => Qubits.TryGetValue(wire, out var qubit) ? qubit : null;

    private void RecordMove(Wire wire, int? from)
    {
        if (starts.TryPeek(out var start))
            start.Qubits.TryAdd(wire, from);
    }
}

/// <summary>How one placement differs from another.</summary>
/// <param name="Qubits">The new qubit of each wire that moves, or null if it ends.</param>
/// <param name="Clean">All the qubits that are clean afterwards.</param>
internal sealed record Moves(Dictionary<Wire, int?> Qubits, HashSet<int> Clean)
{
    public static Moves None => new([], []);
}
