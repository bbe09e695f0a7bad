namespace Qplc.Compiler.Allocation;

/// <summary>Which wires, or which qubits, meet in a gate. A device needs those side by side.</summary>
/// <param name="routines">The graph of each placed routine. It is filled in on demand.</param>
internal sealed class CouplingGraph(Dictionary<Routine, CouplingGraph> routines)
{
    private const int MaxNeighboursOnLine = 2;

    private static readonly HashSet<int> None = [];

    private readonly Dictionary<int, HashSet<int>> neighbours = [];

    /// <summary>Whether some vertex has more neighbours than one on a line can.</summary>
    public bool HasFork { get; private set; }

    public IReadOnlySet<int> NeighboursOf(int vertex) => neighbours.GetValueOrDefault(vertex, None);

    public bool IsAtEndOfLine(int vertex) => NeighboursOf(vertex).Count < MaxNeighboursOnLine;

    /// <summary>
    /// A vertex, and those that can be reached from it through the chosen ones. It is empty if the
    /// search would meet more than so many vertices.
    /// </summary>
    public List<int> Around(int start, Func<int, bool> isChosen, int maxMet)
    {
        List<int> found = [start];
        HashSet<int> met = [start];
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var neighbour in NeighboursOf(found[next]))
            {
                if (met.Add(neighbour) && isChosen(neighbour))
                    found.Add(neighbour);
                if (met.Count > maxMet)
                    return [];
            }
        }

        return found;
    }

    /// <summary>Whether it has no fork and no ring, so that it fits any device without routing.</summary>
    public bool IsOnLines()
    {
        if (HasFork)
            return false;

        // Only the vertices of a ring cannot be reached from an end.
        HashSet<int> reached = [];
        Stack<int> pending = new(neighbours.Keys.Where(IsAtEndOfLine));
        while (pending.TryPop(out var vertex))
        {
            if (!reached.Add(vertex))
                continue;
            foreach (var neighbour in neighbours[vertex])
                pending.Push(neighbour);
        }

        return reached.Count == neighbours.Count;
    }

    /// <param name="operation">If it is a call, its inputs include the scratch qubits.</param>
    public void Add(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                JoinAll(gate.Wires);
                break;

            case Invoke call:
                AddCall(call);
                break;
            // A gate at an index may be on any qubits, so no placement suits it better than another.
            case Indexed:
            case Allocate or Readout or Assign or Fence or Branch or Loop or Stop:
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void JoinAll(ImmutableArray<Wire> wires)
    {
        for (var second = 1; second < wires.Length; second++)
        {
            for (var first = 0; first < second; first++)
                Join(wires[first], wires[second]);
        }
    }

    private void AddCall(Invoke call)
    {
        foreach (var (position, others) in GraphOf(call.Routine).neighbours)
        {
            foreach (var other in others)
                Link(call.Inputs[position], call.Inputs[other]);
        }
    }

    private CouplingGraph GraphOf(Routine routine)
    {
        if (routines.TryGetValue(routine, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(GraphOf, routine);

        CouplingGraph graph = new(routines);
        foreach (var operation in routine.Body.Descendants())
            graph.Add(operation);
        routines[routine] = graph;
        return graph;
    }

    private void Join(Wire first, Wire second)
    {
        Link(first, second);
        Link(second, first);
    }

    private void Link(Wire from, Wire to)
    {
        if (!neighbours.TryGetValue(from.Id, out var known))
        {
            known = [];
            neighbours[from.Id] = known;
        }

        known.Add(to.Id);
        HasFork |= known.Count > MaxNeighboursOnLine;
    }
}
