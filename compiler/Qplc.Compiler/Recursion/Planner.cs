using Qplc.Language.Core;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Compiler.Recursion;

/// <summary>Reads the recursion structure off the strongly connected components of the call graph, and of its tail calls.</summary>
internal static class Planner
{
    /// <summary>The gates and measurements from which a procedure is worth a routine.</summary>
    private const int Heavy = 12;

    public static Dictionary<string, Plan> Run(CoreProgram program)
    {
        Dictionary<string, Plan> plans = [];
        var callees = program.Procedures.ToDictionary(
            entry => entry.Key,
            entry => Blocks.Callees(entry.Value.Body).ToList()
        );
        Dictionary<string, int> weights = [];
        foreach (var keys in Components(callees.Keys, key => callees[key]))
        {
            Group group = new(keys.Count);
            var members = keys.Select(key => plans[key] = new(key, program.Procedures[key], group)).ToList();
            var isRecursive = callees[keys[0]].Intersect(keys).Any();
            if (isRecursive)
                PlanRecursion(members, group);
            var own = members.Sum(member => Blocks.Within(member.Procedure.Body).Sum(Weight));
            var weight = own + keys.SelectMany(key => callees[key]).Sum(weights.GetValueOrDefault);
            keys.ForEach(key => weights[key] = Math.Min(Heavy, isRecursive ? 4 * weight : weight));
        }

        var uses = plans
            .Values.Select(plan => (Caller: plan, plan.Procedure.Body))
            .Append((null!, program.Main))
            .SelectMany(Sites);
        foreach (var (callee, count) in uses.AggregateBy(use => use.Callee, 0, (sum, use) => sum + use.Times))
            plans[callee].IsWorthSharing = count > 1 && weights[callee] >= Heavy;
        return plans;

        IEnumerable<(string Callee, int Times)> Sites((Plan? Caller, Term Body) block) =>
            from site in Blocks.Within(block.Body)
            where site.Term is Call call && plans[call.Procedure].Group != block.Caller?.Group
            select (
                ((Call)site.Term).Procedure,
                site.IsInLoop || block.Caller is { Loop: not null } or { Group.Strategies.Count: > 0 } ? 2 : 1
            );
    }

    private static int Weight((Term Term, bool IsInLoop) step) =>
        step.Term is Unitary or Measure
            ? step.IsInLoop
                ? 4
                : 1
            : 0;

    /// <summary>Callees come before their callers.</summary>
    private static List<List<string>> Components(
        IEnumerable<string> keys,
        Func<string, IEnumerable<string>> next
    )
    {
        AdjacencyGraph<string, Edge<string>> graph = new(allowParallelEdges: false);
        graph.AddVertexRange(keys);
        graph.AddEdgeRange([
            .. keys.SelectMany(key =>
                next(key).Where(graph.ContainsVertex).Select(callee => new Edge<string>(key, callee))
            ),
        ]);
        Dictionary<string, int> component = [];
        graph.StronglyConnectedComponents(component);
        return
        [
            .. keys.GroupBy(key => component[key]).OrderBy(each => each.Key).Select(each => each.ToList()),
        ];
    }

    private static void PlanRecursion(List<Plan> members, Group group)
    {
        var keys = members.Select(member => member.Key).ToHashSet();
        PlanLoops(members.ToDictionary(member => member.Key), keys);
        CallMerging merging = new();
        foreach (var member in members)
        {
            var input = member.Procedure.Input.Variable;
            member.Plain = merging.Merge(member.Plain, input, keys);
            member.Looped = member.Loop is null ? member.Plain : merging.Merge(member.Looped, input, keys);
        }

        var sites = members
            .Select(member =>
                Blocks
                    .Within(member.Looped)
                    .Where(site => site.Term is Call call && keys.Contains(call.Procedure))
                    .ToList()
            )
            .ToList();
        if (sites.All(calls => calls.Count == 0))
            return;
        group.IsBranching = sites.Any(calls => calls.Count > 1 || calls.Any(call => call.IsInLoop));
        if (members.Any(member => member.Loop is not null))
            group.Strategies.Add(Strategy.Plain);
        group.Strategies.AddRange(
            merging.HasMerged
                ? [Strategy.Looped, Strategy.AsWritten, Strategy.Limited]
                : [Strategy.Looped, Strategy.Limited]
        );
    }

    private static void PlanLoops(Dictionary<string, Plan> members, HashSet<string> group)
    {
        foreach (var member in members.Values)
        {
            var calls = TailCalls.In(Blocks.Flatten(member.Procedure.Body), member.Procedure.Output.Variable);
            member.TailCallees.UnionWith(calls.Select(call => call.Procedure));
        }

        // An indexed procedure counts its tail calls too, so it stays a call.
        var unindexed = members.Keys.Where(key => members[key].Procedure.Index is null).ToList();
        foreach (
            var keys in Components(unindexed, key => members[key].TailCallees)
                .Where(keys => members[keys[0]].TailCallees.Overlaps(keys))
        )
        {
            TailLoop loop = new([.. keys.Select(key => members[key].Procedure)], keys, group);
            var leaving = keys.SelectMany(key => members[key].TailCallees).Except(keys).ToList();
            foreach (var (index, key) in keys.Index())
            {
                (members[key].Loop, members[key].Looped) = (loop, loop.BodyOf(index));
                members[key].TailCallees.Clear();
                members[key].TailCallees.UnionWith(leaving);
            }
        }
    }
}
