using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Unrolls a loop in the hope that it ends by itself. It gives up when the loop has run longer than
/// its data can account for, comes back to a state that it has been in, or stops making progress.
/// </summary>
internal sealed class UnrollingWatchdog
{
    private readonly SpecialisationContext context;
    private readonly Func<InductivePart, bool> isWatched;
    private readonly Func<Progress, bool> isStalled;
    private readonly LandmarkApproach? approach;
    private readonly long maxIterations;
    private readonly long maxBranches;
    private readonly HashSet<long> seenStates = [];
    private Progress progress;

    private UnrollingWatchdog(
        LoopTask task,
        Func<InductivePart, bool> isWatched,
        Func<Progress, bool> isStalled,
        LandmarkApproach? approach
    )
    {
        this.approach = approach;
        this.isWatched = isWatched;
        this.isStalled = isStalled;
        context = task.Context;
        progress = Progress.Start(context.FuelUsed);

        var extent = LoopData.Summarise(task.State).Extent;
        maxIterations = Thresholds.IterationsPerConstructor * (extent + Thresholds.SpareBranches);
        maxBranches =
            Thresholds.IterationsPerConstructor * BranchAllowance.For(extent, context.Options.Bound);
    }

    /// <param name="isWatched">
    /// Picks the parts of the data whose shrinking counts as progress.
    /// </param>
    /// <param name="isStalled">Says when there has been no progress for too long.</param>
    /// <param name="approach">If it is given, nearing a landmark is reason enough to go on.</param>
    public static StrategyResult TryUnroll(
        LoopTask task,
        Func<InductivePart, bool> isWatched,
        Func<Progress, bool> isStalled,
        LandmarkApproach? approach
    )
    {
        UnrollingWatchdog watchdog = new(task, isWatched, isStalled, approach);
        return task.Context.LayoutLimit.Speculate(() => Unroller.Unroll(task, watchdog.Decide));
    }

    private UnrollStep Decide(SymbolicState state, long iterations, int branches)
    {
        if (approach?.IsNearing(state, iterations) == true)
            return UnrollStep.Iterate;
        if (iterations > maxIterations || branches > maxBranches)
            return UnrollStep.GiveUp;

        var isNewState = seenStates.Add(LoopData.Summarise(state).Hash);
        progress = progress.After(LoopData.InductiveParts(state).Where(isWatched), context.FuelUsed);
        if (!isNewState || isStalled(progress))
            return UnrollStep.GiveUp;
        return UnrollStep.Iterate;
    }
}
