using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Unrolls a loop that takes a list or a tree apart. Each iteration then finds its item on known
/// wires, where a run-time loop would have to swap it into place. It gives up within a few
/// iterations if nothing shrinks, so it is cheap to try first.
/// <code>
/// while l is q :: rest do { q *= H; b = measure q; l = rest }
///   ⇒    if length ≥ 1 { h slot0; measure slot0; if length ≥ 2 { h slot1; measure slot1 } }
/// </code>
/// </summary>
internal sealed class StructuralUnrolling : ILoopStrategy
{
    public string Name => "structural unrolling";

    public StrategyResult TryCompile(LoopTask task)
    {
        var parts = LoopData.InductiveParts(task.State);
        if (!parts.Any(part => IsWatched(part) && part.Extent > 0))
            return StrategyResult.GaveUp;
        return UnrollingWatchdog.TryUnroll(task, IsWatched, IsStalled, approach: null);

        // A run-time loop counts a number down better, if the target can assign to a counter.
        bool IsWatched(InductivePart part)
        {
            if (part.Value is not PartialNat number)
                return true;
            return !task.Context.Options.Target.HasAssignment
                && number.Max <= Thresholds.MaxUnrolledCountdown;
        }
    }

    private static bool IsStalled(Progress progress) => progress.StalledSteps > Thresholds.SpareBranches;
}
