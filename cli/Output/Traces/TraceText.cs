using System.Text;

namespace Qplc.Cli.Output.Traces;

/// <summary>A reduction graph with one configuration on each line.</summary>
internal static class TraceText
{
    private const int IndentWidth = 4;

    public static string Of(QplTrace trace)
    {
        StringBuilder text = new($"{TraceListing.LegendOf(trace)}\n");
        var indentAbove = 0;
        foreach (var row in TraceListing.RowsOf(trace))
        {
            var node = row.Node;
            text.Append(' ', IndentWidth * row.Indent);

            // A step starts from the line above, unless it names another.
            if (row.Indent < indentAbove)
                text.Append($"#{node.Step!.From} ");
            indentAbove = row.Indent;

            if (node.Step is { } step)
                text.Append(step.Reductions > 1 ? "⇝*" : "⇝").Append($" [{row.Label}] ");
            text.Append($"#{node.Id} ({node.Term} | {node.Assignment} | {node.State})");
            if (row.Ending.Length > 0)
                text.Append($"  {row.Ending}");
            text.Append('\n');
        }

        return $"{text}\n{DistributionText.Of(trace.Distribution)}";
    }
}
