using Qplc.Language.Core;
using Qplc.Runtime.Resources;
using QuikGraph;

namespace Qplc.Runtime.Tracing;

/// <summary>Grows a <see cref="ReductionGraph"/> breadth first, one level of steps at a time.</summary>
/// <param name="maxDepth">Null to go on until next to nothing is still running.</param>
/// <param name="maxWork">A limit on the matrix entries and values of all the nodes together.</param>
internal sealed class ReductionGraphBuilder(CoreProgram program, int? maxDepth, int maxNodes, long maxWork)
{
    private const double NegligibleProbability = 1e-12;
    private const int NodesPerReport = 64;

    private readonly AdjacencyGraph<TraceNode, TraceEdge> graph = new(allowParallelEdges: true);
    private readonly SmallStep rules = new(program);

    public ReductionGraph Build()
    {
        var root = AddNode(depth: 0, PaperConfiguration.Start(program));
        List<Path> level = [new Path(root, CycleDetector.Empty)];
        var work = 0L;
        for (var depth = 0; ; depth++)
        {
            level.ForEach(Classify);
            level.RemoveAll(path => path.End.Kind != NodeKind.Unresolved);
            if (IsDeepEnough(level, depth))
                return new ReductionGraph(graph, root, IsFull: false);

            work += level.Sum(path => CostOfStep(path.End.Configuration));
            if (graph.VertexCount + level.Count > maxNodes || work > maxWork)
                return new ReductionGraph(graph, root, IsFull: true);

            level = [.. level.SelectMany(Extend)];
        }
    }

    /// <summary>Decides whether a path ends at its last node. If not, it stays unresolved.</summary>
    private static void Classify(Path path)
    {
        var node = path.End;
        node.Repeats = path.Cycles.FindRepeated(node);
        if (node.Probability == 0)
            node.Kind = NodeKind.Impossible;
        else if (node.Configuration.HasHalted)
            node.Kind = NodeKind.Halt;
        else if (node.Configuration.HasAborted)
            node.Kind = NodeKind.Abort;
        else if (node.Repeats is not null)
            node.Kind = NodeKind.Diverge;
    }

    private static long CostOfStep(PaperConfiguration configuration) =>
        (long)configuration.State.EntryCount + configuration.Values.Count;

    private bool IsDeepEnough(List<Path> level, int depth)
    {
        if (level.Count == 0)
            return true;
        if (maxDepth is not null)
            return depth == maxDepth;
        return level.Sum(path => path.End.Probability) < NegligibleProbability;
    }

    /// <summary>Takes each possible step from the end of a path.</summary>
    private IEnumerable<Path> Extend(Path path)
    {
        var node = path.End;
        node.Kind = NodeKind.Running;
        var reductions = rules.Reduce(node.Configuration);

        // Some probability leaves at a fork, so a path that passes one is not an endless cycle.
        var isFork = reductions.Count(reduction => reduction.Result.State.Trace > 0) > 1;
        var cycles = isFork ? CycleDetector.Empty : path.Cycles.After(node);

        foreach (var reduction in reductions)
        {
            var next = AddNode(node.Depth + 1, reduction.Result);
            graph.AddEdge(new TraceEdge(node, next, reduction.Rule, reduction.IsInSequence));
            yield return new Path(next, cycles);
        }
    }

    private TraceNode AddNode(int depth, PaperConfiguration configuration)
    {
        TraceNode node = new(graph.VertexCount, depth, configuration);
        graph.AddVertex(node);
        if (graph.VertexCount % NodesPerReport == 0)
            WorkScope.Current.ReportProgress(new Activity("tracing", 0));
        return node;
    }

    /// <summary>A path from the root that may still grow.</summary>
    private readonly record struct Path(TraceNode End, CycleDetector Cycles);
}
