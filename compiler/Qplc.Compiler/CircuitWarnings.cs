using Qplc.Compiler.Costs;
using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Targets;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler;

/// <summary>Finds what a compiled circuit deserves a warning for.</summary>
internal static class CircuitWarnings
{
    /// <summary>IBM says that a broadcast of 60 bits takes the room of eight of one bit.</summary>
    private const double RoomPerFurtherBit = 7.0 / 59;

    /// <summary>One warning for each place and cause of overflow, in the source's order.</summary>
    /// <param name="optimised">The circuit before legalisation, which still has its stops.</param>
    /// <param name="placed">What became of it. Legalisation may find that no stop is reached.</param>
    public static ImmutableArray<Diagnostic> OfOverflows(Circuit optimised, PlacedCircuit placed)
    {
        if (placed.Circuit.Layout.OverflowBit is null)
            return [];

        var warnings = optimised
            .Body.AllOperations()
            .OfType<Stop>()
            .Where(stop => stop.Reason == StopReason.Overflow)
            .DistinctBy(stop => (stop.Span, stop.Cause))
            .OrderBy(stop => stop.Span.Start)
            .Select(stop => CompilerDiagnostics.MayOverflow(stop.Span, stop.Cause));
        return [.. warnings];
    }

    /// <summary>One warning for each line and cause, with the cost of all that it forces.</summary>
    /// <param name="startOfFile">Stands for a place that is not known.</param>
    public static ImmutableArray<Diagnostic> OfForced(Circuit circuit, Target target, SourceSpan startOfFile)
    {
        var warnings = circuit
            .Forced.Select(Locate)
            .GroupBy(forced => (forced.Span.Source?.Name, forced.Span.Line, forced.Cause))
            .OrderBy(group => group.Key.Line)
            .Select(group => CompilerDiagnostics.Forced(group.Aggregate(Add), group.Count(), target.Name));
        return [.. warnings];

        ForcedOperation Locate(ForcedOperation forced) =>
            forced.Span.Source is null ? forced with { Span = startOfFile } : forced;

        static ForcedOperation Add(ForcedOperation total, ForcedOperation next) =>
            total with
            {
                Measurements = total.Measurements + next.Measurements,
                Resets = total.Resets + next.Resets,
            };
    }

    /// <summary>One warning, at the first barrier that the target cannot keep.</summary>
    public static ImmutableArray<Diagnostic> OfBarriers(PlacedCircuit placed, Target target)
    {
        if (target.HasBarrier || placed.Body.Descendants().OfType<Fence>().FirstOrDefault() is not { } first)
            return [];
        return [CompilerDiagnostics.BarrierOmitted(first.Span, target.Name)];
    }

    public static ImmutableArray<Diagnostic> OfBroadcasts(
        PlacedCircuit placed,
        Target target,
        SourceSpan span
    )
    {
        if (target.MaxBroadcasts is not { } maxOfOneBit)
            return [];

        var counts = CostCounter.Of(placed);
        var count = counts[CountKind.Broadcasts];
        if (count == 0)
            return [];

        var furtherBits = (double)counts[CountKind.BroadcastBits] / count - 1;
        var maxCount = (int)Math.Round(maxOfOneBit / (1 + RoomPerFurtherBit * furtherBits));
        if (count <= maxCount)
            return [];
        return [CompilerDiagnostics.TooManyBroadcasts(span, count, target.Consumer, maxCount)];
    }
}
