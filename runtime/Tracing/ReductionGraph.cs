using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration;
using QuikGraph;

namespace Qplc.Runtime.Tracing;

internal enum NodeKind
{
    Running,
    Halt,
    Abort,

    /// <summary>It repeats an earlier node on its path.</summary>
    Diverge,
    Unresolved,

    /// <summary>Its trace is 0.</summary>
    Impossible,
}

internal sealed class TraceNode(int id, int depth, PaperConfiguration configuration)
{
    public int Id { get; } = id;

    public int Depth { get; } = depth;

    public PaperConfiguration Configuration { get; } = configuration;

    public double Probability => Configuration.State.Trace;

    public NodeKind Kind { get; set; } = NodeKind.Unresolved;

    public TraceNode? Repeats { get; set; }

    /// <summary>Whether it is about to unroll a loop or make a call, as every cycle must.</summary>
    public bool IsLandmark => Configuration.Term.First is While or Call;
}

/// <summary>One step, or in an outline a run of them.</summary>
internal sealed record TraceEdge(TraceNode Source, TraceNode Target, string Rule, bool IsInSequence)
    : IEdge<TraceNode>
{
    public int Steps => Target.Depth - Source.Depth;

    public double Probability => Target.Probability / Source.Probability;
}

/// <summary>The reductions from a program's first configuration. Nothing merges, so they form a tree.</summary>
internal sealed class ReductionGraph
{
    private const double Negligible = 1e-12;

    private ReductionGraph(TraceNode root)
    {
        Root = root;
        Graph.AddVertex(root);
    }

    public AdjacencyGraph<TraceNode, TraceEdge> Graph { get; } = new(allowParallelEdges: true);

    public TraceNode Root { get; }

    /// <summary>Whether it stopped growing at the limit on nodes or on work.</summary>
    public bool IsFull { get; private set; }

    /// <summary>Grows the graph level by level: to a depth of <paramref name="steps"/>, or else until the rest is negligible.</summary>
    public static ReductionGraph Of(CoreProgram program, int? steps, int maxNodes, long maxWork) =>
        DensityTooLargeException.Locate(program, () => Grow(program, steps, maxNodes, maxWork));

    /// <summary>
    /// The graph as the paper draws it, with ⇝* for runs of steps. It keeps the ends, the forks, the loop heads and the calls.
    /// </summary>
    public ReductionGraph Outline()
    {
        ReductionGraph outline = new(Root) { IsFull = IsFull };
        for (Queue<TraceNode> kept = new([Root]); kept.TryDequeue(out var from); )
        {
            foreach (var edge in Graph.OutEdges(from))
            {
                var to = edge.Target;
                while (!to.IsLandmark && Graph.OutDegree(to) == 1)
                    to = Graph.OutEdge(to, 0).Target;
                outline.Graph.AddVerticesAndEdge(edge with { Target = to });
                kept.Enqueue(to);
            }
        }

        return outline;
    }

    /// <summary>The sum of the terminal configurations, and where the rest of the trace went.</summary>
    public Image Endpoints()
    {
        var nodes = Graph.Vertices.ToLookup(node => node.Kind);
        double Total(NodeKind kind) => nodes[kind].Sum(node => node.Probability);
        return new(
            [.. nodes[NodeKind.Halt].Select(node => node.Configuration.Meaning())],
            new(Total(NodeKind.Abort), Total(NodeKind.Diverge), Total(NodeKind.Unresolved))
        );
    }

    public Report Report(CoreProgram program, bool measure) =>
        DensityTooLargeException.Locate(program, () => ResultReport.Of(program, Endpoints(), measure));

    private static ReductionGraph Grow(CoreProgram program, int? steps, int maxNodes, long maxWork)
    {
        ReductionGraph result = new(new(0, 0, PaperConfiguration.Start(program)));
        SmallStep rules = new(program);
        List<(TraceNode Node, History Past)> level = [(result.Root, History.Empty)];
        for (var (depth, work) = (0, 0L); ; depth++)
        {
            level.RemoveAll(each => each.Past.Settles(each.Node));
            if (
                level.Count == 0
                || (steps is null ? level.Sum(each => each.Node.Probability) < Negligible : depth == steps)
            )
                return result;
            work += level.Sum(each =>
                (long)each.Node.Configuration.State.Size + each.Node.Configuration.Values.Count
            );
            result.IsFull = result.Graph.VertexCount + level.Count > maxNodes || work > maxWork;
            if (result.IsFull)
                return result;
            level = [.. level.SelectMany(each => result.Expand(each.Node, each.Past, rules))];
        }
    }

    private IEnumerable<(TraceNode, History)> Expand(TraceNode node, History past, SmallStep rules)
    {
        node.Kind = NodeKind.Running;
        var reductions = rules.Reduce(node.Configuration).ToList();
        var history = past.After(node, forks: reductions.Count(each => each.Result.State.Trace > 0) > 1);
        foreach (var (rule, isInSequence, result) in reductions)
        {
            TraceNode next = new(Graph.VertexCount, node.Depth + 1, result);
            Graph.AddVerticesAndEdge(new(node, next, rule, isInSequence));
            yield return (next, history);
        }
    }
}
