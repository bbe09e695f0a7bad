using System.Text;
using Qplc.Cli.Output;

namespace Qplc.Cli.Meaning;

internal static class TraceText
{
    public static string Of(TraceListing listing)
    {
        var text = new StringBuilder(listing.Legend).Append('\n');
        var indent = 0;
        foreach (var row in listing.Rows)
        {
            // A step starts from the line above, unless it names another.
            var origin = row.Indent < indent ? $"#{row.Step!.Source.Id} " : "";
            var arrow = row.Step is null ? "" : $"{origin}⇝{(row.Step.Steps > 1 ? "*" : "")} [{row.Label}] ";
            indent = row.Indent;
            text.Append(' ', 4 * indent)
                .Append(arrow)
                .Append('#')
                .Append(row.Node.Id)
                .Append(' ')
                .Append(row.Configuration);
            text.Append(row.Ending.Length > 0 ? $"  {row.Ending}\n" : "\n");
        }

        return text.Append('\n').Append(TextOutput.Of(listing.Report)).ToString();
    }
}
