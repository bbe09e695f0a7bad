using QuikGraph;
using Edge = QuikGraph.SEquatableEdge<int>;

namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// The order that a list of operations must keep. Vertex i is operation i, and an edge leads from
/// an operation to one that must follow it.
/// </summary>
/// <remarks>
/// Consecutive uses of a wire or a register that commute form a group, with no edges among them.
/// Each member must follow the whole of the group before. One extra vertex, a barrier, stands
/// between the two groups, so that the number of edges stays linear.
/// </remarks>
internal sealed class DependencyGraph
{
    /// <summary>Reads of a register commute with each other, as diagonal gates do.</summary>
    private const StandardGate ReadAxis = StandardGate.Z;

    private readonly BidirectionalGraph<int, Edge> graph = new();

    /// <summary>The latest group of each wire and each register.</summary>
    private readonly Dictionary<object, Group> latestGroups = [];

    private readonly List<int> topologicalOrder = [];
    private readonly int operationCount;
    private readonly bool commutesGates;

    /// <param name="commutesGates">If false, each wire keeps the order of all its uses.</param>
    public DependencyGraph(List<Operation> operations, bool commutesGates, Footprints footprints)
    {
        this.commutesGates = commutesGates;
        operationCount = operations.Count;
        VertexCount = operations.Count;
        var dominant = DominantBranch(operations, footprints);
        foreach (var (vertex, operation) in operations.Index())
        {
            graph.AddVertex(vertex);
            if (vertex == dominant)
                AddSharedUses(vertex, footprints.Of(operation), AllBut(vertex, operations));
            else
                AddUses(vertex, operation);
            topologicalOrder.Add(vertex);
        }
    }

    public int VertexCount { get; private set; }

    /// <summary>Every vertex, after all those that it depends on.</summary>
    public IReadOnlyList<int> TopologicalOrder => topologicalOrder;

    public bool IsBarrier(int vertex) => vertex >= operationCount;

    public int PredecessorCount(int vertex) => graph.InDegree(vertex);

    public int FirstPredecessor(int vertex) => graph.InEdge(vertex, 0).Source;

    public IEnumerable<int> Predecessors(int vertex) => graph.InEdges(vertex).Select(edge => edge.Source);

    public IEnumerable<int> Successors(int vertex) => graph.OutEdges(vertex).Select(edge => edge.Target);

    /// <summary>
    /// The position of a branch that is larger than all the other operations together, and commutes
    /// with none. In a deep nest each level has one, and walking them all would take quadratic time.
    /// </summary>
    private static int? DominantBranch(List<Operation> operations, Footprints footprints)
    {
        var sizes = operations.ConvertAll(operation =>
            operation is Branch ? footprints.Of(operation).Size : 1
        );
        var largest = sizes.IndexOf(sizes.Max());
        if (2 * sizes[largest] <= sizes.Sum() || footprints.Of(operations[largest]).HasOnlyGates)
            return null;
        return largest;
    }

    private static List<Operation> AllBut(int vertex, List<Operation> operations) =>
        [.. operations.Where((_, other) => other != vertex).SelectMany(RegisterUse.SelfAndDescendants)];

    /// <summary>What no other operation names makes no edge, so it can be left out.</summary>
    private void AddSharedUses(int vertex, Footprint footprint, List<Operation> others)
    {
        var wires = others.SelectMany(other => other.OwnWires()).Distinct();
        foreach (var wire in wires.Where(footprint.Wires.Contains))
            AddUse(vertex, wire, axis: null);

        foreach (var register in others.SelectMany(RegisterUse.Mentions).Distinct())
        {
            if (footprint.Writes.Contains(register))
                AddUse(vertex, register, axis: null);
            else if (footprint.Reads.Contains(register))
                AddUse(vertex, register, ReadAxis);
        }
    }

    private void AddUses(int vertex, Operation operation)
    {
        var parts = RegisterUse.SelfAndDescendants(operation).ToList();
        AddWireUses(vertex, parts);
        AddRegisterUses(vertex, parts);
    }

    /// <param name="parts">The vertex's operation, and all those inside it.</param>
    private void AddWireUses(int vertex, List<Operation> parts)
    {
        var mayCommute = commutesGates && parts.All(part => part is Apply or Branch);
        OrderedDictionary<Wire, StandardGate?> axes = [];
        foreach (var part in parts)
        {
            foreach (var wire in part.OwnWires())
            {
                var axis = mayCommute ? ((Apply)part).Axis(wire) : null;

                // Gates with different axes on a wire commute with nothing there.
                if (!axes.TryAdd(wire, axis) && axes[wire] != axis)
                    axes[wire] = null;
            }
        }

        foreach (var (wire, axis) in axes)
            AddUse(vertex, wire, axis);
    }

    private void AddRegisterUses(int vertex, List<Operation> parts)
    {
        var written = parts.SelectMany(RegisterUse.Writes).ToHashSet();
        foreach (var register in written)
            AddUse(vertex, register, axis: null);
        foreach (var register in parts.SelectMany(RegisterUse.Reads).Except(written))
            AddUse(vertex, register, ReadAxis);
    }

    /// <param name="axis">Uses with the same axis commute. One with none commutes with no other.</param>
    private void AddUse(int vertex, object resource, StandardGate? axis)
    {
        var group = GroupToJoin(resource, axis);
        if (group.Predecessor is { } predecessor)
            graph.AddEdge(new Edge(predecessor, vertex));
        group.Members.Add(vertex);
    }

    private Group GroupToJoin(object resource, StandardGate? axis)
    {
        int? predecessor = null;
        if (latestGroups.TryGetValue(resource, out var latest))
        {
            if (axis is not null && axis == latest.Axis)
                return latest;
            predecessor = Close(latest);
        }

        var group = new Group(axis, predecessor, Members: []);
        latestGroups[resource] = group;
        return group;
    }

    /// <summary>Returns a vertex that is done only when the whole group is.</summary>
    private int Close(Group group)
    {
        if (group.Members is [var only])
            return only;

        var barrier = VertexCount;
        VertexCount++;
        graph.AddVertex(barrier);
        foreach (var member in group.Members)
            graph.AddEdge(new Edge(member, barrier));
        topologicalOrder.Add(barrier);
        return barrier;
    }

    /// <param name="Predecessor">The vertex that closes the group before, if there is one.</param>
    private sealed record Group(StandardGate? Axis, int? Predecessor, List<int> Members);
}
