using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Tracing;

namespace Qplc.Cli.Meaning;

/// <summary>A configuration, with the step that leads to it and how far it is indented.</summary>
internal sealed record TraceRow(TraceNode Node, NodeText Text, TraceEdge? Step, int Indent)
{
    public string Configuration => $"({Text.Term} | {Text.Assignment} | {Text.State})";

    /// <summary>The rule, with its probability unless that is 1.</summary>
    public string Label =>
        Step switch
        {
            null => "",
            { Steps: > 1 } => $"{Step.Rule}{Chance}, then {Step.Steps - 1} more",
            _ => $"{(Step.IsInSequence ? "seq2·" : "")}{Step.Rule}{Chance}",
        };

    public string Kind => Node.Kind.ToString().ToLowerInvariant();

    /// <summary>How the path ends here, or nothing if it goes on.</summary>
    public string Ending =>
        Node switch
        {
            { Kind: NodeKind.Running } => "",
            { Kind: NodeKind.Impossible } => Kind,
            _ =>
                $"{Kind} {KetNotation.Number(Node.Probability)}{(Node.Repeats is { } earlier ? $", repeats #{earlier.Id}" : "")}",
        };

    private string Chance =>
        Step!.Rule.StartsWith("measure", StringComparison.Ordinal)
            ? $" p={KetNotation.Number(Step.Probability)}"
            : "";
}

/// <summary>
/// A reduction graph in reading order. At a fork the smaller branch comes first and is indented, so that even a long loop stays narrow.
/// </summary>
internal sealed class TraceListing
{
    public TraceListing(CoreProgram program, ReductionGraph reductions, Report report)
    {
        (Program, Report) = (program, report);
        var graph = reductions.Graph;
        Dictionary<TraceNode, int> sizes = [];
        foreach (var node in graph.Vertices.OrderByDescending(node => node.Depth))
            sizes[node] = 1 + graph.OutEdges(node).Sum(edge => sizes[edge.Target]);

        for (
            Stack<(TraceNode, TraceEdge?, int)> pending = new([(reductions.Root, null, 0)]);
            pending.TryPop(out var next);

        )
        {
            var (node, step, indent) = next;
            Rows.Add(new(node, NodeText.Of(program, node.Configuration), step, indent));
            foreach (
                var (rank, edge) in graph.OutEdges(node).OrderBy(edge => sizes[edge.Target]).Reverse().Index()
            )
                pending.Push((edge.Target, edge, indent + rank));
        }
    }

    public CoreProgram Program { get; }

    public Report Report { get; }

    public List<TraceRow> Rows { get; } = [];

    /// <summary>The procedure store, which is the same in every configuration.</summary>
    public string Legend =>
        $"(M | V | ρ), with Ω = {(Program.Procedures.IsEmpty ? "·" : string.Join(", ", Program.Procedures.Keys))} throughout";
}
