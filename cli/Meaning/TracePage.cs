using System.Net;
using System.Text;
using Qplc.Cli.Output;
using Qplc.Runtime.Tracing;

namespace Qplc.Cli.Meaning;

/// <summary>A reduction graph as one HTML page, with no script and nothing to fetch. Each configuration has a row of the picture.</summary>
internal static class TracePage
{
    private const int RowHeight = 66;
    private const int BoxHeight = 42;
    private const int IndentWidth = 32;
    private const int Margin = 12;

    /// <summary>A little more than the width of a monospace letter at the page's 13 pixels.</summary>
    private const int LetterWidth = 8;

    private const string Style = """
        :root { color-scheme: light dark; --ink: light-dark(#1c2230, #e4e8f0); --faint: light-dark(#5a6475, #9aa5b8); }
        body { margin: 1.5rem; color: var(--ink); background: light-dark(#fff, #151922); font: 15px/1.4 system-ui, sans-serif; }
        h1 { font-size: 1.3rem; overflow-wrap: anywhere; }
        summary { cursor: pointer; }
        pre { max-height: 18rem; overflow: auto; padding: .6rem; background: light-dark(#f3f5f9, #202634); }
        figure { margin: 1rem 0; overflow-x: auto; }
        pre, svg { font: 13px ui-monospace, "DejaVu Sans Mono", monospace; }
        text { fill: var(--ink); }
        .note { fill: var(--faint); }
        .rule { fill: light-dark(#1f54b5, #8ab4ff); }
        .edge { fill: none; stroke: var(--faint); marker-end: url(#arrow); }
        marker { fill: var(--faint); }
        rect { fill: light-dark(#f3f5f9, #202634); stroke: light-dark(#c3cad8, #454f63); }
        .halt rect { fill: light-dark(#dcf5e1, #17381f); stroke: #3a9a52; }
        .abort rect, .diverge rect { fill: light-dark(#fde3e0, #44201d); stroke: #c8574b; }
        .unresolved rect, .impossible rect { fill: none; stroke: var(--faint); stroke-dasharray: 4 3; }
        :target rect { stroke: #e39b00; stroke-width: 3; }
        """;

    public static string Of(TraceListing listing)
    {
        var title = Escaped($"Reductions of {Path.GetFileName(listing.Program.Source.Name)}");
        var report = TextOutput.Of(listing.Report).TrimEnd('\n');
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{title}</h1>
            <details><summary>Source</summary><pre>{Escaped(listing.Program.Source.Text)}</pre></details>
            <details><summary>Results: {Escaped(
                report[(report.LastIndexOf('\n') + 1)..]
            )}</summary><pre>{Escaped(report)}</pre></details>
            <p>Each box is a configuration {Escaped(
                listing.Legend
            )}. The trace of ρ is the probability of reaching it.
            @n points to the n-th qubit of ρ.</p>
            <figure>
            {Picture(listing.Rows)}
            </figure>
            </body>
            </html>

            """;
    }

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);

    private static int Left(TraceRow row) => Margin + (row.Indent * IndentWidth);

    private static int Top(int index) => Margin + (index * RowHeight);

    private static string Heading(TraceRow row) => $"#{row.Node.Id} {row.Text.Term}";

    private static string Details(TraceRow row) => $"V: {row.Text.Assignment}  ρ: {row.Text.State}";

    private static int Width(TraceRow row) =>
        (2 * Margin)
        + (LetterWidth * Math.Max(Heading(row).Length + row.Ending.Length + 2, Details(row).Length));

    private static string Picture(List<TraceRow> rows)
    {
        var places = rows.Index().ToDictionary(row => row.Item.Node, row => row.Index);
        var (width, height) = (rows.Max(row => Left(row) + Width(row)) + Margin, Top(rows.Count));
        StringBuilder svg = new(
            $"""
            <svg width="{width}" height="{height}" role="img" aria-label="The reduction graph">
            <defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto">
            <path d="M0 0L8 4L0 8z"/></marker></defs>

            """
        );
        foreach (var (index, row) in rows.Index())
        {
            if (row.Step is { Source: var source })
                svg.Append(Edge(rows[places[source]], Top(places[source]) + BoxHeight, row, Top(index)));
            svg.Append(Box(row, Top(index)));
        }

        return svg.Append("</svg>").ToString();
    }

    /// <summary>Straight down, past any indented rows, or else round a corner into an indented one.</summary>
    private static string Edge(TraceRow from, int start, TraceRow to, int top)
    {
        var route = to.Indent == from.Indent ? $"V{top}" : $"V{top + (BoxHeight / 2)}H{Left(to)}";
        return $"""
            <path class="edge" d="M{Left(from) + Margin} {start}{route}"/>
            <text class="rule" x="{Left(to) + (2 * Margin)}" y="{top - 8}">{Escaped(to.Label)}</text>

            """;
    }

    private static string Box(TraceRow row, int top)
    {
        var ending = $"<tspan dx=\"{LetterWidth}\" font-weight=\"bold\">{Escaped(row.Ending)}</tspan>";
        var linked = row.Node.Repeats is TraceNode earlier
            ? $"<a href=\"#n{earlier.Id}\">{ending}</a>"
            : ending;
        return $"""
            <g id="n{row.Node.Id}" class="{row.Kind}" transform="translate({Left(row)} {top})">
            <rect width="{Width(row)}" height="{BoxHeight}" rx="6"/>
            <text x="{Margin}" y="17">{Escaped(Heading(row))}{(row.Ending.Length > 0 ? linked : "")}</text>
            <text x="{Margin}" y="34" class="note" xml:space="preserve">{Escaped(Details(row))}</text></g>

            """;
    }
}
