using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Unrolls a counted loop for as many iterations as its count allows. It never overflows and never
/// gives up, though the result may be past the user's limits.
/// <code>
/// repeat n do { q *= T }    with n measured, and at most 2
///   ⇒    if n ≥ 1 { t q; if n ≥ 2 { t q } }
/// </code>
/// </summary>
internal sealed class FullUnrolling : ILoopStrategy
{
    public string Name => "full unrolling";

    public StrategyResult TryCompile(LoopTask task)
    {
        // Each iteration takes a step, so a count past the step limit can be refused at once.
        var count = task.EstimatedIterations;
        if (count > task.Context.Options.MaxSteps && task.Loop.IsSureToIterate(task.State))
            task.Context.ConsumeFuel(count);

        return Unroller.Unroll(task, (_, _, _) => UnrollStep.Iterate);
    }
}
