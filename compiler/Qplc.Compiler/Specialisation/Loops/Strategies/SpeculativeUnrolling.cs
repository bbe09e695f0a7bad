using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Unrolls a loop in case it ends by itself, before the bound has to be applied. It catches loops
/// that end through a relation between values, which a layout cannot express: here m grows only as
/// n shrinks. Shrinking numbers count as progress, and so does counting up towards a number that is
/// compared with. It may spend some fuel while there is none.
/// <code>
/// while n is s(k) do { n = k; m = s(m) }    with n measured, and at most 2
///   ⇒    if n ≥ 1 { if n ≥ 2 { m = 2 } else { m = 1 } } else { m = 0 }
/// </code>
/// </summary>
internal sealed class SpeculativeUnrolling : ILoopStrategy
{
    public string Name => "speculative unrolling";

    public StrategyResult TryCompile(LoopTask task)
    {
        // A loop that ends by itself may still leave a number with a wide range.
        var aids = task.Context.RealAids;
        var isForAReal = aids.HasFlag(RealAids.Unrolling) && task.ChangesAReal;
        if (aids.HasFlag(RealAids.SmallNumbers) && !isForAReal)
            return StrategyResult.GaveUp;

        // Where there are loops, a long count is better made at run time.
        var hasLoops = task.Context.Options.Target.HasLoops;
        LandmarkApproach approach = new(
            hasLoops ? Thresholds.MaxUnrolledCountdown : Thresholds.MaxNestedBranches
        );
        return UnrollingWatchdog.TryUnroll(task, isWatched: _ => true, IsStalled, approach);

        bool IsStalled(Progress progress) =>
            progress.IsStalled(Thresholds.SpareStalledIterations, task.Context.FuelUsed);
    }
}
