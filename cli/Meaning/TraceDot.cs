using Qplc.Runtime.Tracing;

namespace Qplc.Cli.Meaning;

internal static class TraceDot
{
    public static string Of(TraceListing listing) =>
        string.Join(
            '\n',
            [
                "digraph reductions {",
                $"  label={Quoted(listing.Legend)};",
                "  labelloc=t;",
                "  node [shape=box, fontname=monospace];",
                .. listing.Rows.Select(Node),
                .. listing
                    .Rows.Where(row => row.Step is not null)
                    .Select(row =>
                        $"  n{row.Step!.Source.Id} -> n{row.Node.Id} [label={Quoted(row.Label)}];"
                    ),
                "}\n",
            ]
        );

    private static string Node(TraceRow row)
    {
        var style = row.Node.Kind switch
        {
            NodeKind.Running => "",
            NodeKind.Unresolved or NodeKind.Impossible => ", style=dashed",
            _ => ", peripheries=2",
        };
        var label = Quoted(
            $"#{row.Node.Id} {row.Text.Term}",
            row.Text.Assignment,
            row.Text.State,
            row.Ending
        );
        return $"  n{row.Node.Id} [label={label}{style}];";
    }

    private static string Quoted(params string[] lines)
    {
        var escaped = lines
            .Where(line => line.Length > 0)
            .Select(line =>
                line.Replace("\\", "\\\\", StringComparison.Ordinal)
                    .Replace("\"", "\\\"", StringComparison.Ordinal)
            );
        return $"\"{string.Join("\\n", escaped)}\"";
    }
}
