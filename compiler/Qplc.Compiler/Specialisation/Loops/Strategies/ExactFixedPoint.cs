using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Emits a run-time loop, if the layouts of the variables stop growing by themselves. Each attempt
/// joins them with the values at the end of the body (Kleene iteration). The loop never overflows.
/// <code>
/// while b do { discard b; new qbit q; q *= H; b = measure q }
///   ⇒    while b { reset q; h q; b = measure q }
/// </code>
/// </summary>
internal sealed class ExactFixedPoint : ILoopStrategy
{
    public string Name => "exact fixed point";

    public StrategyResult TryCompile(LoopTask task) => task.Context.LayoutLimit.Speculate(() => Search(task));

    private static StrategyResult Search(LoopTask task)
    {
        var history = task.LayoutHistory;
        var maxFuel = task.Context.FuelUsed + Thresholds.FixedPointFuel;
        Widening withoutLimits = new(task.Context, limitOf: _ => null);

        var layouts = task.InvariantLayouts();
        while (MayAttemptAgain(task, maxFuel))
        {
            FixedPointAttempt attempt = new(task, layouts, task.State.Frame, assumed: []);
            if (attempt.NextLayouts(Update) is not { } next)
                return StrategyResult.Compiled(attempt.EmitExactLoop());
            layouts = next;
            history.Add(layouts);
            if (!task.CanCarry(layouts))
                break;
        }

        return StrategyResult.GaveUp;

        // With no limits, widening only takes a falling minimum to zero, and so loses no value.
        StorageLayout Update(Variable variable, StorageLayout old, StorageLayout joined)
        {
            if (history.Count < Thresholds.AttemptsBeforeWidening)
                return joined;
            return withoutLimits.Widen(old, joined);
        }
    }

    private static bool MayAttemptAgain(LoopTask task, long maxFuel)
    {
        var attempts = task.LayoutHistory.Count;
        if (attempts < Thresholds.MinFixedPointAttempts)
            return true;
        if (task.Context.FuelUsed >= maxFuel)
            return false;
        if (task.State.Frame.IsOverApproximate)
            return attempts < Thresholds.MaxNestedFixedPointAttempts;
        return attempts < Thresholds.MaxFixedPointAttempts;
    }
}
