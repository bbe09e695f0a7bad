using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Output.Traces;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class TraceVerb() : Verb("trace", "Show the paper's small-step reduction graph.")
{
    private readonly Option<string> format = Define.Choice(
        "--format",
        "How to draw it. [default: by the ending of -o, or else text]",
        ["text", "dot", "html"]
    );

    private readonly Option<int?> steps = Define.Option<int?>(
        "--steps",
        "The depth to stop at. [default: until the rest is negligible]"
    );

    private readonly Option<int> maxNodes = Define.Option(
        "--max-nodes",
        "The most configurations.",
        new QplTraceOptions().MaxNodes
    );

    private readonly Option<bool> outline = Define.Option<bool>(
        "--outline",
        "Keep only the forks, loop heads, calls and ends."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, format, steps, maxNodes, outline, flags.Output];

    public override int Run(Invocation call)
    {
        var extent = ReadExtent(call);
        if (call.WantsJson && call.Value(format) is "dot" or "html")
            throw new UsageException($"--json cannot go with --format {call.Value(format)}");

        var program = call.ReadProgram();
        var asked = call.WantsJson ? "json" : call.Value(format);
        var chosen = call.ChooseFormat(asked, OutputFormat.Text, "dot", "html", "json");
        var result = program.Trace(extent, call.Options.Read());
        call.Deliver(Render(chosen, call.Take(result), program.Source));
        return ExitStatus.Of(result.Diagnostics);
    }

    private QplTraceOptions ReadExtent(Invocation call)
    {
        if (call.Value(steps) < 0)
            throw new UsageException("--steps cannot be negative");
        if (call.Value(maxNodes) < 1)
            throw new UsageException("--max-nodes must be at least 1");
        return new()
        {
            Depth = call.Value(steps),
            MaxNodes = call.Value(maxNodes),
            Outline = call.Value(outline),
        };
    }

    private static string Render(string format, QplTrace trace, QplSource source) =>
        format switch
        {
            "json" => Json.Line(TraceJson.Of(trace)),
            "dot" => TraceDot.Of(trace),
            "html" => TracePage.Of(trace, source),
            _ => TraceText.Of(trace),
        };
}
