namespace Qplc.Cli.Output.Traces;

/// <summary>
/// Puts a reduction graph in reading order.
/// At a fork the smaller branch comes first and is indented, so that even a long loop stays narrow.
/// </summary>
internal static class TraceListing
{
    public static List<TraceRow> RowsOf(QplTrace trace)
    {
        var children = trace.Nodes.ToLookup(node => node.Step?.From);

        // A node's number is greater than its parent's, so this meets the children first.
        Dictionary<int, int> sizes = [];
        foreach (var node in trace.Nodes.Reverse())
            sizes[node.Id] = 1 + children[node.Id].Sum(child => sizes[child.Id]);

        List<TraceRow> rows = [];
        Stack<TraceRow> pending = [];
        pending.Push(new(trace.Nodes[0], Indent: 0));
        while (pending.TryPop(out var row))
        {
            rows.Add(row);
            var largestFirst = children[row.Node.Id].OrderBy(child => sizes[child.Id]).Reverse();
            foreach (var (rank, child) in largestFirst.Index())
                pending.Push(new(child, row.Indent + rank));
        }

        return rows;
    }

    /// <summary>Names the parts of a configuration, and the procedure store that all of them share.</summary>
    public static string LegendOf(QplTrace trace)
    {
        var store = string.Join(", ", trace.Procedures.DefaultIfEmpty("·"));
        return $"(M | V | ρ), with Ω = {store} throughout";
    }
}
