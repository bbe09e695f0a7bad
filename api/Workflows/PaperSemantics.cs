using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Tracing;

namespace Qplc.Api.Workflows;

/// <summary>A reduction graph, and the distribution at its ends.</summary>
internal sealed record Reductions(ReductionGraph Graph, Report Report);

/// <summary>The paper's own two meanings of a program: its reductions, and the map of a procedure.</summary>
internal static class PaperSemantics
{
    /// <summary>A map has a column for each input value, so it is tabulated only on small ones.</summary>
    private const int DefaultInputSize = 2;

    public static Reductions Trace(ApiCall call, CoreProgram program, int? depth, int maxNodes)
    {
        ReductionGraph Grow() => ReductionGraph.Of(program, depth, maxNodes, call.MaxSteps);
        var graph = call.Logger.Timed("tracing", Grow);
        var report = graph.ToReport(program, call.Running.Measure);

        // Stopping at the depth that was asked for is no limit.
        if (graph.IsFull && report.ReachedLimit)
            call.Diagnostics.Add(ApiDiagnostics.TraceUnfinished(report.Unresolved));
        return new(graph, report);
    }

    public static ProcedureMap Tabulate(ApiCall call, CoreProgram program, string name)
    {
        if (call.Running.Measure)
            throw ApiCall.WrongOptions("--measure cannot go with --proc");

        var procedure = FindProcedure(program, name);
        var size = call.Bound ?? DefaultInputSize;
        ProcedureMap Denote() => ProcedureMap.Of(program, procedure, size, call.MaxSteps);
        var map = call.Logger.Timed("denoting", Denote);

        var unresolved = map.Columns.Select(column => column.Lost.Unresolved);
        Report worst = new([], Abort: 0, Diverge: 0, unresolved.DefaultIfEmpty().Max());
        if (worst.ReachedLimit)
            call.Diagnostics.Add(ApiDiagnostics.MapUnfinished(worst.Unresolved));
        return map;
    }

    private static Procedure FindProcedure(CoreProgram program, string name)
    {
        var procedures = program.Procedures;
        var found = procedures.GetValueOrDefault(name);
        found ??= procedures.Values.FirstOrDefault(each => each.SourceName == name);
        if (found is not null)
            return found;

        var reason = $"{program.Source.Name} has no procedure '{name}'";
        if (!procedures.IsEmpty)
            reason += $"; it has {string.Join(", ", procedures.Keys)}";
        throw ApiCall.WrongOptions(reason, parameter: "procedure");
    }
}
