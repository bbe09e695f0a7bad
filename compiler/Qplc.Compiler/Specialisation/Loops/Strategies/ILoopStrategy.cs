using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// One way to compile a loop that <see cref="StaticUnrolling"/> could not finish. A strategy keeps
/// no state of its own, and is tried wherever <see cref="LoopStrategyTable"/> lists it.
/// </summary>
internal interface ILoopStrategy
{
    /// <summary>What the log calls it.</summary>
    string Name { get; }

    /// <summary>
    /// Either emits the whole loop and takes the task's state to its exit, or gives up and leaves
    /// that state as it was.
    /// </summary>
    StrategyResult TryCompile(LoopTask task);
}
