using System.Net;

namespace Qplc.Cli.Output.Traces;

/// <summary>A reduction graph as one HTML page, with no script and nothing to fetch.</summary>
internal static class TracePage
{
    public static string Of(QplTrace trace, QplSource source)
    {
        var title = WebUtility.HtmlEncode($"Reductions of {Path.GetFileName(source.Name)}");
        var program = WebUtility.HtmlEncode(source.Text);
        var totals = WebUtility.HtmlEncode(DistributionText.Totals(trace.Distribution));
        var results = WebUtility.HtmlEncode(DistributionText.Of(trace.Distribution).TrimEnd('\n'));
        var legend = WebUtility.HtmlEncode(TraceListing.LegendOf(trace));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>
            {ReadStyleSheet()}
            </style>
            </head>
            <body>
            <h1>{title}</h1>
            <details><summary>Source</summary><pre>{program}</pre></details>
            <details><summary>Results: {totals}</summary><pre>{results}</pre></details>
            <p>Each box is a configuration {legend}. The trace of ρ is the probability of reaching it.
            @n points to the n-th qubit of ρ.</p>
            <figure>
            {TracePicture.Of(TraceListing.RowsOf(trace))}
            </figure>
            </body>
            </html>

            """;
    }

    private static string ReadStyleSheet()
    {
        using StreamReader sheet = new(typeof(TracePage).Assembly.GetManifestResourceStream("trace.css")!);
        return sheet.ReadToEnd().ReplaceLineEndings("\n").TrimEnd();
    }
}
