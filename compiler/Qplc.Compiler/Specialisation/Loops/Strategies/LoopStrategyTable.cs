using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>What decides which strategies are tried on a loop.</summary>
internal enum LoopKind
{
    /// <summary>A counted loop of a few iterations, or any on a target without loops.</summary>
    CountedToUnroll,

    /// <summary><c>repeat</c> or <c>while^n</c>.</summary>
    Counted,

    /// <summary>A counted loop that is too long to unroll willingly.</summary>
    LongCounted,

    /// <summary>
    /// A <c>while</c> or a chain of tail calls, which nothing in the source limits.
    /// </summary>
    Open,

    /// <summary>An open loop whose data is too large to unroll over willingly.</summary>
    LongOpen,

    /// <summary>An open loop on a target without loops.</summary>
    OpenToUnroll,
}

/// <summary>Which loop strategies are tried on a loop, and in what order.</summary>
internal static class LoopStrategyTable
{
    private static readonly ILoopStrategy Exact = new ExactFixedPoint();
    private static readonly ILoopStrategy Extrapolated = new ExtrapolatedFixedPoint();
    private static readonly ILoopStrategy Widened = new WidenedFixedPoint();
    private static readonly ILoopStrategy Structural = new StructuralUnrolling();
    private static readonly ILoopStrategy Speculative = new SpeculativeUnrolling();
    private static readonly ILoopStrategy Full = new FullUnrolling();
    private static readonly ILoopStrategy Bounded = new BoundedUnrolling();

    /// <summary>
    /// The last strategy of a row never gives up, and only it may apply the bound.
    /// <c>Extrapolated</c> and <c>Widened</c> read what <c>Exact</c> has seen, so they come after
    /// it.
    /// </summary>
    public static ImmutableArray<ILoopStrategy> For(LoopKind kind) =>
        kind switch
        {
            LoopKind.CountedToUnroll => [Full],
            LoopKind.Counted => [Exact, Full],
            LoopKind.LongCounted => [Exact, Extrapolated, Full],
            LoopKind.Open => [Structural, Exact, Speculative, Widened],
            LoopKind.LongOpen => [Exact, Extrapolated, Speculative, Widened],
            LoopKind.OpenToUnroll => [Speculative, Bounded],
            _ => throw new UnreachableException($"Unknown kind of loop {kind}."),
        };

    public static LoopKind KindOf(LoopTask task)
    {
        if (task.Loop.MaxIterations is { } count)
            return KindOfCounted(count, task);
        if (!task.Context.Options.Target.HasLoops)
            return LoopKind.OpenToUnroll;

        // Each node of the data is in the circuit anyway. Only a number has more extent than nodes.
        var data = LoopData.Summarise(task.State);
        if (data.Extent - data.Nodes > Thresholds.MaxUnrolledExtent)
            return LoopKind.LongOpen;
        return LoopKind.Open;
    }

    private static LoopKind KindOfCounted(long count, LoopTask task)
    {
        var target = task.Context.Options.Target;
        if (!target.HasLoops || count <= Thresholds.ShortTripCount)
            return LoopKind.CountedToUnroll;
        if (!target.HasAssignment && count <= Thresholds.ShortTripCountWithoutAssignment)
            return LoopKind.CountedToUnroll;
        if (count > Thresholds.MaxUnrolledTripCount)
            return LoopKind.LongCounted;
        return LoopKind.Counted;
    }
}
