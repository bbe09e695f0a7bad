using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;

namespace Qplc.Compiler.Specialisation.Termination;

/// <summary>
/// Follows a chain of recursive calls, to guess whether it ends by itself. A recursion that only
/// takes its argument apart is no deeper than the extent of that argument. One that repeats a call,
/// or stops making progress, is taken to go on for ever. A wrong guess only moves on to the next
/// strategy.
/// </summary>
/// <param name="Calls">Has seen each call of the chain.</param>
/// <param name="BranchesLeft">How many more calls may be made under a new run-time branch.</param>
/// <param name="BranchDepth">How many run-time branches enclose the latest call.</param>
internal readonly record struct TerminationCheck(
    CycleDetector Calls,
    long MaxCalls,
    long BranchesLeft,
    int BranchDepth,
    Progress Progress
)
{
    public static TerminationCheck Start(CallSnapshot first, int bound)
    {
        // Each constructor may be handed round the whole group before it is taken apart.
        var groupSize = first.Callee.Group.Size;
        var extent = Math.Min(first.Argument.Summary.Extent, int.MaxValue);
        return new TerminationCheck(
            Calls: default,
            MaxCalls: extent * groupSize + Thresholds.SpareStaticSteps,
            BranchesLeft: BranchAllowance.For(extent, bound) * groupSize,
            first.BranchDepth,
            Progress.Start(first.FuelUsed)
        );
    }

    /// <summary>The check one call deeper, or null if the recursion does not seem to end.</summary>
    public TerminationCheck? After(CallSnapshot call)
    {
        var hash = StableHash.Mix(call.Argument.Summary.Hash, call.Callee.Key);
        if (Calls.IsRepeat(hash) || Calls.Steps > MaxCalls || BranchesLeft < 0)
            return null;

        var progress = Progress;
        var branchesLeft = BranchesLeft;
        if (call.BranchDepth > BranchDepth)
        {
            progress = progress.After(InductivePart.AllIn(call.Callee.Key, call.Argument), call.FuelUsed);
            branchesLeft--;
        }

        if (progress.IsStalled(Thresholds.SpareBranches * call.Callee.Group.Size, call.FuelUsed))
            return null;
        return new TerminationCheck(Calls.After(hash), MaxCalls, branchesLeft, call.BranchDepth, progress);
    }
}

/// <summary>What a <see cref="TerminationCheck"/> is told of a call.</summary>
/// <param name="BranchDepth">How many run-time branches enclose it.</param>
internal readonly record struct CallSnapshot(
    ProcedurePlan Callee,
    PartialValue Argument,
    int BranchDepth,
    long FuelUsed
);
