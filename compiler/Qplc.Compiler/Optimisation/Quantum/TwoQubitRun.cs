namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Gates of a block that act on one pair of wires and on nothing else. A run starts at a
/// two-qubit gate, and ends when either wire meets any other operation.
/// </summary>
internal sealed class TwoQubitRun
{
    /// <summary>Most runs never get a second gate, so the list is made on demand.</summary>
    private List<int>? laterIndices;

    private int twoQubitGates = 1;

    private TwoQubitRun(int firstIndex, ImmutableArray<Wire> wires)
    {
        FirstIndex = firstIndex;
        Wires = wires;
    }

    public int FirstIndex { get; }

    public ImmutableArray<Wire> Wires { get; }

    /// <summary>Where the run's gates stand in the block.</summary>
    public IEnumerable<int> Indices => (laterIndices ?? []).Prepend(FirstIndex);

    /// <summary>Finds the runs that have more than one two-qubit gate.</summary>
    public static List<TwoQubitRun> FindAll(Block block)
    {
        List<TwoQubitRun> found = [];
        Dictionary<Wire, TwoQubitRun> open = [];
        for (var index = 0; index < block.Length; index++)
        {
            if (block[index] is not Apply { HasFixedMatrix: true } gate)
            {
                if (open.Count > 0)
                    EndRuns(open, block[index].AllWires());
            }
            else if (RunContaining(open, gate) is { } run)
            {
                run.Add(index, gate);
                if (gate.Wires.Length == 2 && run.twoQubitGates == 2)
                    found.Add(run);
            }
            else
            {
                EndRuns(open, gate.Wires);
                if (gate.Wires.Length == 2)
                    StartRun(open, index, gate.Wires);
            }
        }

        return found;
    }

    private static TwoQubitRun? RunContaining(Dictionary<Wire, TwoQubitRun> open, Apply gate)
    {
        if (gate.Wires.Length > 2 || !open.TryGetValue(gate.Wires[0], out var run))
            return null;
        if (open.GetValueOrDefault(gate.Wires[^1]) != run)
            return null;
        return run;
    }

    private static void StartRun(Dictionary<Wire, TwoQubitRun> open, int index, ImmutableArray<Wire> wires)
    {
        var run = new TwoQubitRun(index, wires);
        foreach (var wire in wires)
            open[wire] = run;
    }

    private static void EndRuns(Dictionary<Wire, TwoQubitRun> open, ImmutableArray<Wire> wires)
    {
        foreach (var wire in wires)
        {
            if (!open.TryGetValue(wire, out var run))
                continue;
            open.Remove(run.Wires[0]);
            open.Remove(run.Wires[1]);
        }
    }

    private void Add(int index, Apply gate)
    {
        laterIndices ??= [];
        laterIndices.Add(index);
        if (gate.Wires.Length == 2)
            twoQubitGates++;
    }
}
