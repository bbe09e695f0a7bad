using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>Counts what a <see cref="CutOff"/> limits, and says when a run has gone past it.</summary>
internal sealed class CutOffRules(CutOff cutOff, ValueHeap heap)
{
    private readonly Dictionary<QplType, Sizes> sizesByType = [];
    private readonly Dictionary<Instruction, Sizes> sizesByFold = [];

    public bool LimitsRounds => cutOff.LimitsRounds;

    /// <summary>Only a <c>fold</c>, or the numeral that stands for several, makes a value larger.</summary>
    public bool IsTooLarge(Instruction fold, Value value)
    {
        if (fold.IsLiteral)
            return false;
        if (!sizesByFold.TryGetValue(fold, out var sizes))
        {
            var type = (InductiveType)((fold.Term as Fold)?.Type ?? QplType.Nat);
            sizesByFold[fold] =
                sizesByType[type] =
                sizes =
                    sizesByType.GetValueOrDefault(type) ?? new(type, heap);
        }

        return sizes.Of(value) > cutOff.Bound;
    }

    /// <summary>The count stops just past the bound, so that an endless loop that is spared still repeats itself.</summary>
    public long NextRound(long rounds) => LimitsRounds && rounds <= cutOff.Bound ? rounds + 1 : rounds;

    public bool AreTooManyRounds(long rounds) => LimitsRounds && rounds > cutOff.Bound;

    public bool AreTooManyCalls(CallCounts calls, Routine callee) =>
        calls.Active[callee.Number] > cutOff.Bound + 1 || AreTooManyRounds(calls.Rounds);

    public static CallCounts AfterCall(CallCounts calls, Routine callee) =>
        new(calls.Indexed, CallCounts.Add(calls.Active, callee, 1), Entry: callee, Rounds: 0);

    public CallCounts AfterTailCall(CallCounts calls, Routine caller, Routine callee)
    {
        var active = caller == calls.Entry ? calls.Active : CallCounts.Add(calls.Active, caller, -1);
        return calls with
        {
            Active = callee == calls.Entry ? active : CallCounts.Add(active, callee, 1),
            Rounds = LimitsRounds && callee.TailCalls(caller) ? NextRound(calls.Rounds) : calls.Rounds,
        };
    }
}
