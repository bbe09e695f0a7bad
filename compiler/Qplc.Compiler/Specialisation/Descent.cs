using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Watches a chain of recursive calls, to tell whether it ends by itself. One that only takes its argument apart is no deeper than
/// that argument's extent, and one that comes back to a shape it has seen will go on for ever.
/// </summary>
internal readonly record struct Descent(
    long Calls,
    long MaxCalls,
    long ForksLeft,
    int ForkDepth,
    long Seen,
    Progress Progress
)
{
    /// <summary>How long a computation on known values may go on past the extent of those values.</summary>
    public const int KnownRounds = 20_000;

    /// <summary>How many times measurements may choose to go on past it.</summary>
    public const int SpareForks = 3;

    public static long MaxForks(long extent, PipelineOptions options) =>
        Math.Min(extent, Math.Max(2000, 4L * options.Bound)) + SpareForks;

    public static Descent From(Plan plan, PartialValue argument, int forkDepth, SpecialisationContext context)
    {
        var (extent, size) = (Math.Min(argument.Summary.Extent, int.MaxValue), plan.Group.Size);
        return new(
            0,
            extent * size + KnownRounds,
            MaxForks(extent, context.Options) * size,
            forkDepth,
            0,
            Progress.Start(context)
        );
    }

    /// <summary>One call deeper, or null to give up. Brent's test finds a repeated call.</summary>
    public Descent? Deeper(Plan plan, PartialValue argument, int forkDepth, SpecialisationContext context)
    {
        var hash = Summary.Mix(argument.Summary.Hash, plan.Key);
        var hasForked = forkDepth > ForkDepth;
        var progress = hasForked ? Progress.After(Progress.Parts(plan.Key, argument), context) : Progress;
        return
            hash == Seen
            || Calls > MaxCalls
            || ForksLeft < 0
            || progress.IsStalled(SpareForks * plan.Group.Size, context)
            ? null
            : new(
                Calls + 1,
                MaxCalls,
                hasForked ? ForksLeft - 1 : ForksLeft,
                forkDepth,
                long.IsPow2(Calls + 1) ? hash : Seen,
                progress
            );
    }
}
