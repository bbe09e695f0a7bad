using Qplc.Compiler.Shapes;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Watches a chain of recursive calls, to tell whether it ends by itself. One that only takes its argument apart is no deeper than
/// that argument's extent, and one that comes back to a shape it has seen will go on for ever.
/// </summary>
internal readonly record struct Descent(long Calls, long MostCalls, long ForksLeft, int ForkDepth, long Seen)
{
    /// <summary>How long a computation on known values may go on past the extent of those values.</summary>
    public const int KnownRounds = 20_000;

    /// <summary>How many times measurements may choose to go on past it.</summary>
    public const int SpareForks = 3;

    public static long MostForks(long extent, PipelineOptions options) => Math.Min(extent, Math.Max(2000, 4L * options.Bound)) + SpareForks;

    public static Descent From(Shape argument, int groupSize, int forkDepth, PipelineOptions options)
    {
        var extent = Math.Min(argument.Summary.Extent, int.MaxValue);
        return new(0, extent * groupSize + KnownRounds, MostForks(extent, options) * groupSize, forkDepth, 0);
    }

    /// <summary>One call deeper, or null to give up. Brent's test finds a repeated <paramref name="hash"/>.</summary>
    public Descent? Deeper(long hash, int forkDepth) => hash == Seen || Calls > MostCalls || ForksLeft < 0
        ? null
        : new(Calls + 1, MostCalls, forkDepth > ForkDepth ? ForksLeft - 1 : ForksLeft, forkDepth, long.IsPow2(Calls + 1) ? hash : Seen);
}
