using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Recursion.Strategies;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Calls;

/// <summary>
/// Compiles a call into a recursive group from outside it, by the first strategy of
/// <see cref="RecursionStrategyTable"/> that does not give up.
/// </summary>
internal sealed class RecursionCompiler(Evaluator evaluate, SpecialisationContext context)
{
    /// <summary>
    /// For a procedure and the hash of an argument, the index of the first strategy that has not
    /// given up. Without it, each iteration of a loop would fail in the same way again.
    /// </summary>
    private readonly Dictionary<(ProcedurePlan, long), int> firstUntried = [];

    /// <param name="state">Is in the procedure's frame, with its input bound.</param>
    public Flow Compile(ProcedurePlan plan, SymbolicState state)
    {
        var argument = state.Variables[plan.Procedure.Input.Variable];
        var key = (plan, argument.Summary.Hash);
        var strategies = RecursionStrategyTable.InOrder;
        for (var i = firstUntried.GetValueOrDefault(key); i < strategies.Length; i++)
        {
            var strategy = strategies[i];
            if (!strategy.AppliesTo(plan.Group, context.Options.Target))
                continue;

            var result = TryCompile(strategy, plan, argument, state);
            if (result.IsCompiled)
            {
                RecordDecision(plan, strategy, state);
                return result.Flow;
            }

            firstUntried[key] = i + 1;
        }

        throw new UnreachableException("The last recursion strategy never gives up.");
    }

    private StrategyResult TryCompile(
        IRecursionStrategy strategy,
        ProcedurePlan plan,
        PartialValue argument,
        SymbolicState state
    )
    {
        CallSnapshot firstCall = new(plan, argument, state.BranchDepth, context.FuelUsed);
        var termination = TerminationCheck.Start(firstCall, context.Options.Bound);
        var trial = state.StartTrial();
        trial.Frame = state.Frame with { Strategy = strategy, Termination = termination };

        // The first call counts towards the bound too. An index has counted it already.
        if (strategy.IsBounded && plan.Procedure.Index is null)
            trial.Frame = trial.Frame.WithActiveCall(plan.Key);

        try
        {
            var flow = evaluate(strategy.BodyOf(plan), trial);
            state.Commit(trial);
            return StrategyResult.Compiled(flow);
        }
        catch (EndlessRecursionException)
        {
            return StrategyResult.GaveUp;
        }
    }

    private void RecordDecision(ProcedurePlan plan, IRecursionStrategy strategy, SymbolicState state)
    {
        if (!context.RecordsDecisions)
            return;
        var subject = $"the recursion of '{plan.Procedure.SourceName}'";
        state.Decisions = state.Decisions.Add(new Decision(plan.Procedure.Span, subject, strategy.Name));
    }
}
