namespace Qplc.Compiler.Allocation;

/// <summary>Which wires, or which qubits, meet in a gate. A device needs those side by side.</summary>
/// <param name="routines">The graph of each placed routine. It is filled in on demand.</param>
internal sealed class CouplingGraph(Dictionary<Routine, CouplingGraph> routines)
{
    private static readonly HashSet<int> None = [];

    private readonly Dictionary<int, HashSet<int>> neighbours = [];

    public IReadOnlySet<int> NeighboursOf(int vertex) => neighbours.GetValueOrDefault(vertex, None);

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
    }
}
