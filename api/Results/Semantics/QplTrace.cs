using Qplc.Api.Workflows;
using Qplc.Language.Core;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Tracing;

namespace Qplc.Api;

/// <summary>The paper's small-step reductions of a program. Nothing merges, so they form a tree.</summary>
public sealed class QplTrace
{
    internal QplTrace(ApiCall call, CoreProgram program, Reductions reductions, bool isOutline)
    {
        Distribution = new(call, reductions.Report, program);
        Procedures = [.. program.Procedures.Keys];

        var graph = reductions.Graph;
        if (isOutline)
            graph = graph.Outline();
        Nodes = ListNodes(program, graph);
    }

    /// <summary>The configurations in the order that they were reached. The first is the root.</summary>
    public IReadOnlyList<QplTraceNode> Nodes { get; }

    /// <summary>The names in the procedure store Ω, which is the same in every configuration.</summary>
    public IReadOnlyList<string> Procedures { get; }

    /// <summary>The sum of the configurations at the ends.</summary>
    public QplDistribution Distribution { get; }

    private static List<QplTraceNode> ListNodes(CoreProgram program, ReductionGraph reductions)
    {
        var stepTo = reductions.Graph.Edges.ToDictionary(edge => edge.Target);
        var count = reductions.Graph.VertexCount;
        List<QplTraceNode> nodes = [];
        foreach (var node in reductions.Graph.Vertices.OrderBy(node => node.Id))
        {
            WorkScope.Current.ReportProgress(new("listing the trace", (double)nodes.Count / count));
            var text = NodeText.Of(program, node.Configuration);
            nodes.Add(new(node, text, stepTo.GetValueOrDefault(node)));
        }

        return nodes;
    }
}
