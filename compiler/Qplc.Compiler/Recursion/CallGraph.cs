using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Compiler.Recursion;

/// <summary>Finds which procedures are recursive together.</summary>
internal static class CallGraph
{
    /// <summary>
    /// The strongly connected components, with callees before their callers. A call to a procedure
    /// outside <paramref name="keys"/> is ignored.
    /// </summary>
    public static List<List<string>> Components(
        IReadOnlyCollection<string> keys,
        Func<string, IEnumerable<string>> calleesOf
    )
    {
        AdjacencyGraph<string, Edge<string>> graph = new(allowParallelEdges: false);
        graph.AddVertexRange(keys);
        foreach (var caller in keys)
        {
            foreach (var callee in calleesOf(caller).Where(graph.ContainsVertex))
                graph.AddEdge(new Edge<string>(caller, callee));
        }

        // Tarjan's algorithm numbers the components in reverse topological order.
        Dictionary<string, int> numberOf = [];
        graph.StronglyConnectedComponents(numberOf);
        var components = keys.GroupBy(key => numberOf[key]).OrderBy(component => component.Key);
        return [.. components.Select(component => component.ToList())];
    }
}
