using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Picks the procedures to compile once, as routines, and not again at each call: those that are
/// heavy and may be called more than once. A procedure's weight estimates its gates and
/// measurements.
/// </summary>
internal sealed class RoutineChoice
{
    /// <summary>Each is capped at what a routine needs, so that sums of them stay small.</summary>
    private readonly Dictionary<string, int> weights = [];

    /// <summary>
    /// Weighs one group. The groups that it calls must have been weighed already.
    /// </summary>
    public void Weigh(List<ProcedurePlan> members, IEnumerable<string> callees, bool isRecursive)
    {
        var terms = members.SelectMany(member => member.Procedure.Body.DescendantsAndSelf());
        var weight = terms.Sum(WeightOf) + callees.Sum(weights.GetValueOrDefault);
        if (isRecursive)
            weight *= Thresholds.RepeatedGateWeight;
        foreach (var member in members)
            weights[member.Key] = Math.Min(weight, Thresholds.MinRoutineWeight);
    }

    /// <summary>
    /// Sets <see cref="ProcedurePlan.IsWorthARoutine"/>, once every group has been weighed.
    /// </summary>
    public void Choose(Dictionary<string, ProcedurePlan> plans, Term main)
    {
        HashSet<ProcedurePlan> called = [];
        foreach (var caller in plans.Values)
        {
            var isRepeated = caller.TailLoop is not null || caller.Group.NeedsStrategy;
            VisitCalls(caller.Procedure.Body, caller.Group, isRepeated);
        }

        VisitCalls(main, callerGroup: null, isRepeated: false);

        void VisitCalls(Term body, RecursionGroup? callerGroup, bool isRepeated)
        {
            foreach (var (term, isInLoop) in body.DescendantsAndSelf())
            {
                if (term is not Call call || plans[call.Procedure].Group == callerGroup)
                    continue;

                var callee = plans[call.Procedure];
                var isFirstCall = called.Add(callee);
                if (isRepeated || isInLoop || !isFirstCall)
                    callee.IsWorthARoutine = weights[callee.Key] >= Thresholds.MinRoutineWeight;
            }
        }
    }

    private static int WeightOf(Occurrence occurrence)
    {
        if (occurrence.Term is not (Unitary or Measure))
            return 0;
        return occurrence.IsInLoop ? Thresholds.RepeatedGateWeight : 1;
    }
}
