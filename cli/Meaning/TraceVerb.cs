using System.CommandLine;
using Qplc.Language.Support;
using Qplc.Runtime.Tracing;

namespace Qplc.Cli.Meaning;

internal sealed class TraceVerb() : Verb("trace", "Show the paper's small-step reduction graph.")
{
    private readonly Option<string> format = new Option<string>("--format")
    {
        Description = "How to draw it. [default: text]",
    }.AcceptOnlyFromAmong("text", "dot", "html");

    private readonly Option<int?> steps = new("--steps")
    {
        Description = "The depth to stop at. [default: until the rest is negligible]",
    };

    private readonly Option<int> maxNodes = new("--max-nodes")
    {
        Description = "The most configurations.",
        DefaultValueFactory = _ => 200_000,
    };

    private readonly Option<bool> outline = new("--outline")
    {
        Description = "Keep only the forks, loop heads, calls and ends.",
    };

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, format, steps, maxNodes, outline, flags.Output];

    public override int Run(Invocation call)
    {
        if (call.Value(steps) < 0 || call.Value(maxNodes) < 1)
            throw new UsageException(
                call.Value(steps) < 0 ? "--steps cannot be negative" : "--max-nodes must be at least 1"
            );
        if (call.WantsJson && call.Value(format) is "dot" or "html")
            throw new UsageException($"--json cannot go with --format {call.Value(format)}");

        var program = call.Load();
        var graph = call.Logger.Timed("tracing", () =>
            ReductionGraph.Of(
                program,
                call.Value(steps),
                call.Value(maxNodes),
                call.Value(call.Flags.MaxSteps)
            )
        );
        var report = graph.Report(program, call.Value(call.Flags.Measure));
        TraceListing listing = new(program, call.Value(outline) ? graph.Outline() : graph, report);
        call.Deliver(
            call.Value(format) switch
            {
                _ when call.WantsJson => TraceJson.Of(listing),
                "dot" => TraceDot.Of(listing),
                "html" => TracePage.Of(listing),
                _ => TraceText.Of(listing),
            }
        );
        if (!graph.IsFull || !report.ReachedLimit)
            return ExitStatus.Success;
        call.Errors.WriteLine(
            $"qplc: probability {report.Unresolved:G3} was still running at the limit of --max-nodes or --max-steps"
        );
        return ExitStatus.Limit;
    }
}
