using Qplc.Compiler.Costs;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler;

/// <summary>The warnings and refusals that concern a circuit as a whole.</summary>
internal static class Reports
{
    private const int LayoutTooLarge = 1002;
    private const int CircuitTooLarge = 1003;
    private const int MayOverflow = 1100;
    private const int TooManyBroadcasts = 1101;

    public static IEnumerable<Diagnostic> Overflows(Block body) =>
        body.Bodies()
            .SelectMany(block => block.Descendants().OfType<Stop>())
            .Where(stop => stop.Reason == StopReason.Overflow)
            .DistinctBy(stop => (stop.Span, stop.Cause))
            .OrderBy(stop => stop.Span.Start)
            .Select(stop => new Diagnostic(Severity.Warning, MayOverflow, stop.Span, stop.Cause)
            {
                Help = "'qplc verify' gives the probability; raise --bound, or let --max-overflow choose it",
            });

    public static IEnumerable<Diagnostic> Broadcasts(
        PlacedCircuit placed,
        PipelineOptions options,
        SourceText source
    )
    {
        if (
            options.Target.MaxBroadcasts is { } most
            && Cost.Of(placed).Broadcasts is var count
            && count > most
        )
        {
            var message =
                $"the circuit has {count} broadcasts, and a job on {options.Target.Consumer} holds about {most}";
            yield return new(Severity.Warning, TooManyBroadcasts, new(source, 0, 0), message)
            {
                Help = "lower --bound",
            };
        }
    }

    public static void CheckSize(long operations, PipelineOptions options, SourceText source)
    {
        if (operations > options.MaxSize)
        {
            var message = $"the circuit is past the limit of {options.MaxSize} operations";
            throw DiagnosticException.Limit(
                CircuitTooLarge,
                new(source, 0, 0),
                message,
                "lower --bound, or raise --max-size"
            );
        }
    }

    public static DiagnosticException TooLarge(
        LayoutTooLargeException layout,
        PipelineOptions options,
        int? fittingBound
    )
    {
        var message =
            $"at --bound {options.Bound} the layout of {TypeText.Of(layout.Type.Type)} is too large: "
            + $"it has {layout.Places} qubits and bits by size {layout.Size}, past the limit of {options.MaxLayoutSize}"
            + (fittingBound is null ? "" : $"; --bound {fittingBound} would fit");
        return DiagnosticException.Limit(
            LayoutTooLarge,
            layout.Span,
            message,
            "the limit grows with --max-size"
        );
    }
}
