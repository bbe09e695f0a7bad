using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>What an unrolling strategy wants done on a path that has another iteration.</summary>
internal enum UnrollStep
{
    Iterate,
    Overflow,
    GiveUp,
}

/// <param name="state">The state at the start of the iteration, where the condition holds.</param>
/// <param name="iterations">How many iterations have been unrolled before it.</param>
/// <param name="branches">How many of the loop's branches enclose it.</param>
internal delegate UnrollStep UnrollPolicy(SymbolicState state, long iterations, int branches);

/// <summary>
/// Unrolls a loop into nested branches. Each iteration keeps its own partial values, so no data has
/// to move to a common layout until the branches are merged. The strategies differ in when they
/// stop.
/// <code>
/// while b { M }    ⇒    if b { M; if b { M; ... } }
/// </code>
/// </summary>
internal sealed class Unroller
{
    private readonly SymbolicLoop loop;
    private readonly SpecialisationContext context;

    /// <summary>The branches that are still open, each with the state before it.</summary>
    private readonly Stack<(SymbolicState Before, Condition Condition)> branches = [];

    /// <summary>The state inside all of them.</summary>
    private SymbolicState innermost;

    private Unroller(LoopTask task)
    {
        loop = task.Loop;
        context = task.Context;
        innermost = task.State.StartTrial();
    }

    public static StrategyResult Unroll(LoopTask task, UnrollPolicy policy)
    {
        Unroller unroller = new(task);
        var result = unroller.OpenIterations(policy);
        if (!result.IsCompiled)
            return result;

        var flow = unroller.CloseBranches(result.Flow);
        task.State.Commit(unroller.innermost);
        return StrategyResult.Compiled(flow);
    }

    private StrategyResult OpenIterations(UnrollPolicy policy)
    {
        for (var iterations = 0L; ; iterations++)
        {
            var condition = loop.ConditionIn(innermost);
            if (condition == Condition.False)
                return StrategyResult.Compiled(loop.Exit(innermost));
            if (condition != Condition.True)
            {
                branches.Push((innermost, condition));
                innermost = innermost.Fork(condition);
            }

            context.ConsumeFuel(1 + innermost.Variables.Count / Thresholds.VariablesPerFuel);
            var step = policy(innermost, iterations, branches.Count);
            if (step == UnrollStep.GiveUp)
                return StrategyResult.GaveUp;
            if (step == UnrollStep.Overflow)
                return StrategyResult.Compiled(EmitOverflow());
            if (loop.Iterate(innermost) == Flow.Stops)
                return StrategyResult.Compiled(Flow.Stops);
        }
    }

    private Flow EmitOverflow()
    {
        var options = context.Options;
        var stop = Overflows.TooManyIterations(
            loop.Span,
            options.Target.Name,
            loop.IsTailLoop,
            options.Bound
        );
        innermost.Emit(stop);
        return Flow.Stops;
    }

    /// <summary>
    /// From the inside out, merges each branch with the runs that left the loop before it.
    /// </summary>
    private Flow CloseBranches(Flow flow)
    {
        BranchMerger merger = new(context);
        while (branches.TryPop(out var branch))
        {
            var exit = branch.Before.Fork(!branch.Condition);
            EvaluatedArm iterated = new(innermost, flow);
            EvaluatedArm exited = new(exit, loop.Exit(exit));
            flow = merger.Merge(branch.Before, branch.Condition, iterated, exited, loop.Span);
            innermost = branch.Before;
        }

        return flow;
    }
}
