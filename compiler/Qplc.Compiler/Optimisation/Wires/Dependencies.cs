using QuikGraph;

namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// The order that a stretch of operations must keep. Vertex i is operation i. Gates that commute on a wire form a group, and one further
/// vertex stands between a group and the next, so that the edges stay linear in number.
/// </summary>
internal sealed class Dependencies
{
    private readonly Dictionary<object, Group> groups = [];
    private readonly List<int> inOrder = [];
    private int vertices;

    public Dependencies(List<Operation> operations)
    {
        vertices = operations.Count;
        foreach (var (i, operation) in operations.Index())
        {
            Graph.AddVertex(i);
            var inside = RegisterUse.Within(operation).ToList();
            var isGates = inside.All(inner => inner is Apply or Branch);
            foreach (
                var uses in inside
                    .SelectMany(
                        inner => inner.OwnWires(),
                        (inner, wire) => (Gate: inner as Apply, Wire: wire)
                    )
                    .GroupBy(use => use.Wire)
            )
                Touch(
                    uses.Key,
                    i,
                    isGates && uses.Select(use => use.Gate!.Axis(use.Wire)).Distinct().ToList() is [var axis]
                        ? axis
                        : null
                );

            // Reads of a register commute, as diagonal gates do.
            var written = inside.SelectMany(RegisterUse.Writes).ToHashSet();
            foreach (var register in written.Union(inside.SelectMany(RegisterUse.Reads)))
                Touch(register, i, written.Contains(register) ? null : StandardGate.Z);
            inOrder.Add(i);
        }
    }

    public BidirectionalGraph<int, SEquatableEdge<int>> Graph { get; } = new();

    /// <summary>Every vertex, after all that it depends on.</summary>
    public IReadOnlyList<int> InOrder => inOrder;

    private void Touch(object resource, int vertex, StandardGate? axis)
    {
        if (!groups.TryGetValue(resource, out var group) || axis is null || axis != group.Axis)
            groups[resource] = group = new(axis, group is null ? null : Close(group), []);
        if (group.After is { } earlier)
            Graph.AddEdge(new(earlier, vertex));
        group.Members.Add(vertex);
    }

    private int Close(Group group)
    {
        if (group.Members is [var only])
            return only;
        var end = vertices++;
        Graph.AddVerticesAndEdgeRange(group.Members.Select(member => new SEquatableEdge<int>(member, end)));
        inOrder.Add(end);
        return end;
    }

    private sealed record Group(StandardGate? Axis, int? After, List<int> Members);
}
