using System.Net;
using System.Text;

namespace Qplc.Cli.Output.Traces;

/// <summary>A reduction graph as SVG, styled by <see cref="TracePage"/>. Each configuration has a row.</summary>
internal static class TracePicture
{
    private const int RowHeight = 66;
    private const int BoxHeight = 42;
    private const int IndentWidth = 32;
    private const int Margin = 12;

    /// <summary>A little more than the width of a monospace letter at the page's 13 pixels.</summary>
    private const int LetterWidth = 8;

    private const string Arrowhead =
        """<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" """
        + """markerWidth="8" markerHeight="8" orient="auto">"""
        + "\n"
        + """<path d="M0 0L8 4L0 8z"/></marker></defs>""";

    public static string Of(List<TraceRow> rows)
    {
        var width = rows.Max(row => Left(row) + Width(row)) + Margin;
        var height = Top(rows.Count);
        StringBuilder svg = new($"<svg width=\"{width}\" height=\"{height}\" ");
        svg.Append($"role=\"img\" aria-label=\"The reduction graph\">\n{Arrowhead}\n");

        Dictionary<int, int> indexOfNode = [];
        foreach (var (index, row) in rows.Index())
        {
            indexOfNode[row.Node.Id] = index;
            if (row.Node.Step is { } step)
            {
                var from = indexOfNode[step.From];
                svg.Append(Edge(rows[from], Top(from) + BoxHeight, row, Top(index)));
            }

            svg.Append(Box(row, Top(index)));
        }

        return svg.Append("</svg>").ToString();
    }

    private static int Left(TraceRow row) => Margin + (row.Indent * IndentWidth);

    private static int Top(int index) => Margin + (index * RowHeight);

    private static string Heading(TraceRow row) => $"#{row.Node.Id} {row.Node.Term}";

    private static string Details(TraceRow row) => $"V: {row.Node.Assignment}  ρ: {row.Node.State}";

    private static int Width(TraceRow row)
    {
        var firstLine = Heading(row).Length + row.Ending.Length + 2;
        var letters = Math.Max(firstLine, Details(row).Length);
        return (2 * Margin) + (LetterWidth * letters);
    }

    /// <summary>Straight down, past any indented rows, or else round a corner into an indented one.</summary>
    private static string Edge(TraceRow from, int start, TraceRow to, int top)
    {
        var route = $"V{top}";
        if (to.Indent != from.Indent)
            route = $"V{top + (BoxHeight / 2)}H{Left(to)}";

        var labelLeft = Left(to) + (2 * Margin);
        var label = WebUtility.HtmlEncode(to.Label);
        return $"""
            <path class="edge" d="M{Left(from) + Margin} {start}{route}"/>
            <text class="rule" x="{labelLeft}" y="{top - 8}">{label}</text>

            """;
    }

    private static string Box(TraceRow row, int top)
    {
        var heading = WebUtility.HtmlEncode(Heading(row));
        var details = WebUtility.HtmlEncode(Details(row));
        var corner = $"{Left(row)} {top}";
        return $"""
            <g id="n{row.Node.Id}" class="{row.Kind}" transform="translate({corner})">
            <rect width="{Width(row)}" height="{BoxHeight}" rx="6"/>
            <text x="{Margin}" y="17">{heading}{Ending(row)}</text>
            <text x="{Margin}" y="34" class="note" xml:space="preserve">{details}</text></g>

            """;
    }

    private static string Ending(TraceRow row)
    {
        if (row.Ending.Length == 0)
            return "";

        var text = WebUtility.HtmlEncode(row.Ending);
        var bold = $"<tspan dx=\"{LetterWidth}\" font-weight=\"bold\">{text}</tspan>";
        if (row.Node.Repeats is { } earlier)
            return $"<a href=\"#n{earlier}\">{bold}</a>";
        return bold;
    }
}
