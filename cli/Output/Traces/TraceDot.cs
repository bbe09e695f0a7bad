using System.Text;

namespace Qplc.Cli.Output.Traces;

/// <summary>A reduction graph for Graphviz.</summary>
internal static class TraceDot
{
    public static string Of(QplTrace trace)
    {
        StringBuilder dot = new("digraph reductions {\n");
        dot.Append($"  label={Quote(TraceListing.LegendOf(trace))};\n");
        dot.Append("  labelloc=t;\n");
        dot.Append("  node [shape=box, fontname=monospace];\n");

        var rows = TraceListing.RowsOf(trace);
        foreach (var row in rows)
            dot.Append(Node(row));
        foreach (var row in rows)
        {
            if (row.Node.Step is { } step)
                dot.Append($"  n{step.From} -> n{row.Node.Id} [label={Quote(row.Label)}];\n");
        }

        return dot.Append("}\n").ToString();
    }

    private static string Node(TraceRow row)
    {
        var node = row.Node;
        var style = node.Kind switch
        {
            QplTraceNodeKind.Running => "",
            QplTraceNodeKind.Unresolved or QplTraceNodeKind.Impossible => ", style=dashed",
            _ => ", peripheries=2",
        };
        var label = Quote($"#{node.Id} {node.Term}", node.Assignment, node.State, row.Ending);
        return $"  n{node.Id} [label={label}{style}];\n";
    }

    private static string Quote(params string[] lines)
    {
        var escaped = lines.Where(line => line.Length > 0).Select(Escape);
        return $"\"{string.Join("\\n", escaped)}\"";
    }

    private static string Escape(string line) =>
        new StringBuilder(line).Replace("\\", "\\\\").Replace("\"", "\\\"").ToString();
}
