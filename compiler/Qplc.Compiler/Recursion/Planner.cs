using Qplc.Compiler.CoreTerms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Prepares the procedures of a monomorphic program for specialisation. It groups those that are
/// recursive together, and rewrites their bodies in the ways that the recursion strategies choose
/// between.
/// </summary>
internal static class Planner
{
    /// <summary>The plan of each procedure, by its key.</summary>
    public static Dictionary<string, ProcedurePlan> Run(CoreProgram program)
    {
        Dictionary<string, List<string>> callees = [];
        foreach (var (key, procedure) in program.Procedures)
            callees[key] = [.. procedure.Body.Callees()];

        Dictionary<string, ProcedurePlan> plans = [];
        RoutineChoice routines = new();
        foreach (var keys in CallGraph.Components(callees.Keys, key => callees[key]))
        {
            RecursionGroup group = new(keys.Count);
            var members = keys.ConvertAll(key => new ProcedurePlan(key, program.Procedures[key], group));
            foreach (var member in members)
                plans[member.Key] = member;

            var isRecursive = callees[keys[0]].Intersect(keys).Any();
            if (isRecursive)
                PlanRecursion(group, members);
            routines.Weigh(members, keys.SelectMany(key => callees[key]), isRecursive);
        }

        routines.Choose(plans, program.Main);
        return plans;
    }

    private static void PlanRecursion(RecursionGroup group, List<ProcedurePlan> members)
    {
        var keys = members.Select(member => member.Key).ToHashSet();
        PlanTailLoops(members, keys);
        group.HasTailLoop = members.Exists(member => member.TailLoop is not null);

        CallMerging merging = new(keys);
        foreach (var member in members)
        {
            member.MergedBody = merging.Rewrite(member.Procedure, member.Procedure.Body);
            if (member.TailLoop is null)
                member.LoopedBody = member.MergedBody;
            else
                member.LoopedBody = merging.Rewrite(member.Procedure, member.LoopedBody);
        }

        group.HasMergedCalls = merging.HasMerged;
        foreach (var member in members)
        {
            var calls = CallsInto(keys, member.LoopedBody);
            group.NeedsStrategy |= calls.Count > 0;
            group.IsTreeRecursive |= calls.Count > 1 || calls.Exists(call => call.IsInLoop);
        }
    }

    private static List<Occurrence> CallsInto(HashSet<string> group, Term body)
    {
        bool IsRecursiveCall(Occurrence site) => site.Term is Call call && group.Contains(call.Procedure);
        return [.. body.DescendantsAndSelf().Where(IsRecursiveCall)];
    }

    /// <summary>Makes one loop of each cycle in the graph of tail calls.</summary>
    private static void PlanTailLoops(List<ProcedurePlan> members, HashSet<string> group)
    {
        foreach (var member in members)
        {
            var steps = member.Procedure.Body.Flatten();
            var tailCalls = TailCalls.In(steps, member.Procedure.Output.Variable);
            member.TailCallees = [.. tailCalls.Select(call => call.Procedure)];
        }

        // The index of 'proc f^n' counts tail calls too, so they must stay calls.
        var unindexed = members.Where(member => member.Procedure.Index is null);
        var plans = unindexed.ToDictionary(member => member.Key);
        foreach (var keys in CallGraph.Components(plans.Keys, key => plans[key].TailCallees))
        {
            var isCycle = plans[keys[0]].TailCallees.Overlaps(keys);
            if (isCycle)
                PlanTailLoop(keys.ConvertAll(key => plans[key]), group);
        }
    }

    private static void PlanTailLoop(List<ProcedurePlan> cycle, HashSet<string> group)
    {
        var keys = cycle.ConvertAll(member => member.Key);
        TailLoop loop = new(cycle.ConvertAll(member => member.Procedure), keys, group);
        var calleesOutside = cycle.SelectMany(member => member.TailCallees).Except(keys).ToHashSet();
        foreach (var (index, member) in cycle.Index())
        {
            member.TailLoop = loop;
            member.LoopedBody = loop.BodyOf(index);
            member.TailCallees = calleesOutside;
        }
    }
}
