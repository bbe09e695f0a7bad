using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// The last resort on a target without loops. It unrolls as many iterations as the bound, and a run
/// that needs another overflows. It never gives up.
/// <code>
/// while b do { b = toss() }    at bound 2
///   ⇒    if b { b = toss(); if b { b = toss(); if b { overflow } } }
/// </code>
/// </summary>
internal sealed class BoundedUnrolling : ILoopStrategy
{
    public string Name => "bounded unrolling";

    public StrategyResult TryCompile(LoopTask task)
    {
        var maxIterations = MaxIterations(task);
        return Unroller.Unroll(task, Decide);

        UnrollStep Decide(SymbolicState state, long iterations, int branches) =>
            iterations < maxIterations ? UnrollStep.Iterate : UnrollStep.Overflow;
    }

    private static long MaxIterations(LoopTask task)
    {
        long bound = task.Context.Options.Bound;

        // The first iteration of a tail loop is the call from outside, which is not a tail call.
        if (task.Loop.IsTailLoop)
            return bound + 1;

        // Even at bound 0, an iteration that every run makes is kept.
        if (task.Loop.IsSureToIterate(task.State))
            return Math.Max(bound, 1);
        return bound;
    }
}
