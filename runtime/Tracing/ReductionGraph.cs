using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Rounding;
using QuikGraph;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// The reductions that start from a program's first configuration. Equal configurations are not
/// merged, so the graph is a tree.
/// </summary>
/// <param name="Graph">The nodes and the steps between them.</param>
/// <param name="Root">The first configuration.</param>
/// <param name="IsFull">Whether it stopped growing at the limit on nodes or on work.</param>
internal sealed record ReductionGraph(AdjacencyGraph<TraceNode, TraceEdge> Graph, TraceNode Root, bool IsFull)
{
    /// <param name="steps">
    /// The depth to stop at. Without it, the graph grows until next to nothing is still running.
    /// </param>
    public static ReductionGraph Of(CoreProgram program, int? steps, int maxNodes, long maxWork)
    {
        ReductionGraphBuilder builder = new(program, steps, maxNodes, maxWork);
        return DensityTooLargeException.BlameOn(program, () => RoundingWatch.Watch(builder.Build));
    }

    /// <summary>
    /// The graph as the paper draws it, with ⇝* for a run of steps. It keeps the ends, the forks,
    /// the loop heads and the calls.
    /// </summary>
    public ReductionGraph Outline()
    {
        AdjacencyGraph<TraceNode, TraceEdge> outline = new(allowParallelEdges: true);
        outline.AddVertex(Root);

        Queue<TraceNode> pending = new([Root]);
        while (pending.TryDequeue(out var source))
        {
            foreach (var edge in Graph.OutEdges(source))
            {
                var target = NextNodeOfOutline(edge.Target);
                outline.AddVerticesAndEdge(edge with { Target = target });
                pending.Enqueue(target);
            }
        }

        return this with
        {
            Graph = outline,
        };
    }

    /// <summary>The sum of the configurations that halted, and where the other probability went.</summary>
    public Image SumLeaves()
    {
        var nodesByKind = Graph.Vertices.ToLookup(node => node.Kind);
        double ProbabilityOf(NodeKind kind) => nodesByKind[kind].Sum(node => node.Probability);

        var halted = nodesByKind[NodeKind.Halt].Select(node => node.Configuration.ToComponent());
        LostProbability lost = new(
            Abort: ProbabilityOf(NodeKind.Abort),
            Diverge: ProbabilityOf(NodeKind.Diverge),
            Unresolved: ProbabilityOf(NodeKind.Unresolved)
        );
        return new Image([.. halted], lost);
    }

    public Report ToReport(CoreProgram program, bool measure) =>
        DensityTooLargeException.BlameOn(program, () => ResultReport.Of(program, SumLeaves(), measure));

    private TraceNode NextNodeOfOutline(TraceNode node)
    {
        while (!node.IsLoopHeadOrCall && Graph.OutDegree(node) == 1)
            node = Graph.OutEdge(node, 0).Target;
        return node;
    }
}
