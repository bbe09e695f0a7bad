using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Runs a loop at compile time for as long as its condition is known. Every loop starts here. It is
/// not in the table, because it may compile only the first iterations and leave the rest to the
/// table.
/// <code>
/// repeat 3 do { q *= T }    ⇒    t q; t q; t q
/// </code>
/// If a measurement decides the condition, the iteration that measured it is taken back, so that a
/// run-time loop does not follow a copy of its own body. If the loop runs too long, or comes back
/// to a state that it has been in, all the iterations are taken back. Only a loop whose count is
/// known keeps them, since it may have to be unrolled in the end.
/// </summary>
internal static class StaticUnrolling
{
    public const string Name = "static unrolling";

    /// <param name="keptIterations">
    /// If it gives up, how many iterations it has left in the state.
    /// </param>
    public static StrategyResult TryCompile(
        SymbolicLoop loop,
        SymbolicState state,
        SpecialisationContext context,
        Checkpoint beforeLoop,
        out long keptIterations
    )
    {
        if (loop.HasShortKnownCount(state))
            return TryRunToTheCount(loop, state, context, out keptIterations);

        var maxIterations = MaxIterations(loop, state);
        var maxFuel = context.FuelUsed + Thresholds.StaticUnrollingFuel;

        var beforeLastIteration = beforeLoop;
        CycleDetector cycle = default;

        keptIterations = 0;
        for (var done = 0L; done < maxIterations && context.FuelUsed < maxFuel; done++)
        {
            if (loop.ConditionIn(state) is not Truth condition)
            {
                beforeLastIteration.Restore();
                keptIterations = Math.Max(0, done - 1);
                return StrategyResult.GaveUp;
            }

            if (!condition.Value)
                return StrategyResult.Compiled(loop.Exit(state));

            // The counter of a counted loop makes every state new.
            if (loop.MaxIterations is null)
            {
                var hash = LoopData.Summarise(state).Hash;
                if (cycle.IsRepeat(hash))
                    break;
                cycle = cycle.After(hash);
            }

            beforeLastIteration = new Checkpoint(state);
            context.ConsumeFuel(1 + state.Variables.Count / Thresholds.VariablesPerFuel);
            if (loop.Iterate(state) == Flow.Stops)
                return StrategyResult.Compiled(Flow.Stops);
        }

        beforeLoop.Restore();
        return StrategyResult.GaveUp;
    }

    /// <summary>Nothing is ever taken back here, so it needs no checkpoint.</summary>
    private static StrategyResult TryRunToTheCount(
        SymbolicLoop loop,
        SymbolicState state,
        SpecialisationContext context,
        out long done
    )
    {
        var maxFuel = context.FuelUsed + Thresholds.StaticUnrollingFuel;
        for (done = 0; done < loop.MaxIterations; done++)
        {
            if (context.FuelUsed >= maxFuel)
                return StrategyResult.GaveUp;

            context.ConsumeFuel(1 + state.Variables.Count / Thresholds.VariablesPerFuel);
            if (loop.Iterate(state) == Flow.Stops)
                return StrategyResult.Compiled(Flow.Stops);
        }

        return StrategyResult.Compiled(loop.Exit(state));
    }

    /// <summary>
    /// A loop may run for as long as its data can account for, and then for a fixed allowance.
    /// </summary>
    private static long MaxIterations(SymbolicLoop loop, SymbolicState state)
    {
        if (loop.HasLongCount(state))
            return Thresholds.LongLoopTrialIterations;
        if (loop.MaxIterations is { } count)
            return count + 1;

        var data = LoopData.Summarise(state);
        var iterations = (long)Thresholds.SpareStaticSteps + data.Nodes;
        if (data.Extent <= Thresholds.MaxUnrolledExtent)
            iterations += data.Extent;
        return iterations;
    }
}
