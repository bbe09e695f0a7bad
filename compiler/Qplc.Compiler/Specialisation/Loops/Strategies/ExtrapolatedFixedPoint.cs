using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Emits a run-time loop for a long loop in which only numbers grow. Each gets a counter with room
/// to keep its pace to the end. That size is a guess, so the loop still checks for overflow.
/// <code>
/// n = 0; repeat 30000 do { n = s(s(n)) }
///   ⇒    while left ≥ 1 { overflow if n + 2 is past the guess; left -= 1; n += 2 }
/// </code>
/// </summary>
internal sealed class ExtrapolatedFixedPoint : ILoopStrategy
{
    public string Name => "extrapolated fixed point";

    public StrategyResult TryCompile(LoopTask task)
    {
        var growths = Growth.OfEachVariable(task);
        var growing = growths.Values.SelectMany(growth => growth.GrowingPositions).ToList();
        if (growing.Count == 0 || growing.Exists(position => position.Type != InternedType.Nat))
            return StrategyResult.GaveUp;

        var limits = growths.ToDictionary(
            variable => variable.Key,
            variable => variable.Value.Extrapolate(task.EstimatedIterations)
        );
        return StrategyResult.Compiled(new LimitedFixedPoint(task, limits).Compile());
    }
}
