using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// Emits the run-time checks of operations that can fail. The path learns from each that it passed.
/// A failure that every run meets is reported now instead.
/// </summary>
internal static class Checks
{
    /// <param name="describe">Says what goes wrong, for the case that it always does.</param>
    public static Flow AbortIf(
        this SpecialisationContext context,
        Condition fails,
        SymbolicState state,
        Func<string> describe
    )
    {
        if (IsCertain(fails, state))
            throw CompilerDiagnostics.AlwaysAborts(context.CurrentSpan, describe());
        return StopIf(fails, new Stop(StopReason.Abort) { Span = context.CurrentSpan }, state);
    }

    /// <summary>Stops the runs in which a number would not fit in any counter.</summary>
    public static Flow OverflowIf(
        this SpecialisationContext context,
        Condition isTooLarge,
        SymbolicState state
    )
    {
        if (IsCertain(isTooLarge, state))
            throw CompilerDiagnostics.NumberTooLarge(context.CurrentSpan);
        return StopIf(isTooLarge, Overflows.HugeNumber(context.CurrentSpan), state);
    }

    /// <summary>
    /// Puts a long condition in a flag. Otherwise each use would repeat it, and a chain of
    /// operations could double its length at every step.
    /// </summary>
    public static Condition Shorten(
        this SpecialisationContext context,
        Condition condition,
        SymbolicState state
    )
    {
        condition = state.PathCondition.Simplify(condition);
        if (condition is Truth || !condition.DescendantsAndSelf().Skip(Thresholds.MaxConditionNodes).Any())
            return condition;

        var flag = context.Names.NewFlag(NameHint.None);
        state.Emit(new Assign(flag, condition) { Span = context.CurrentSpan });
        return flag.IsSet;
    }

    private static bool IsCertain(Condition condition, SymbolicState state) =>
        state.IsOnEveryRun && state.PathCondition.Simplify(condition) == Condition.True;

    private static Flow StopIf(Condition condition, Stop stop, SymbolicState state)
    {
        condition = state.PathCondition.Simplify(condition);
        state.EmitIf(condition, stop);
        if (condition == Condition.True)
            return Flow.Stops;

        state.PathCondition = state.PathCondition.Assume(condition, holds: false);
        return Flow.Continues;
    }
}
