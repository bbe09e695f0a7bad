using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>What decides which strategies are tried on a loop.</summary>
internal enum LoopKind
{
    /// <summary>A counted loop of a few iterations, one over a list, or any on a target without loops.</summary>
    CountedToUnroll,

    /// <summary><c>repeat</c> or <c>while^n</c>.</summary>
    Counted,

    /// <summary>A counted loop that is too long to unroll willingly.</summary>
    LongCounted,

    /// <summary>
    /// A <c>while</c> or a chain of tail calls, which nothing in the source limits.
    /// </summary>
    Open,

    /// <summary>The same, on a target where only a measurement can write a bit.</summary>
    OpenWithoutAssignment,

    /// <summary>An open loop whose data is too large to unroll over willingly.</summary>
    LongOpen,

    /// <summary>An open loop on a target without loops.</summary>
    OpenToUnroll,
}

/// <summary>Which loop strategies are tried on a loop, and in what order.</summary>
internal static class LoopStrategyTable
{
    private static readonly ILoopStrategy Exact = new ExactFixedPoint();
    private static readonly ILoopStrategy Guarded = new GuardedFixedPoint(isThorough: false);
    private static readonly ILoopStrategy Thorough = new GuardedFixedPoint(isThorough: true);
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
            LoopKind.LongCounted => [Exact, Guarded, Extrapolated, Full],
            LoopKind.Open => [Structural, Exact, Guarded, Speculative, Thorough, Widened],
            LoopKind.OpenWithoutAssignment => [Structural, Exact, Speculative, Guarded, Thorough, Widened],
            LoopKind.LongOpen => [Exact, Guarded, Extrapolated, Speculative, Thorough, Widened],
            LoopKind.OpenToUnroll => [Speculative, Bounded],
            _ => throw new UnreachableException($"Unknown kind of loop {kind}."),
        };

    /// <summary>
    /// The strategies to try on the whole loop when unrolling has done many iterations and given up,
    /// so that a run-time loop does not follow many copies of its body. That happens when the fuel
    /// runs out, or when a range decides the condition at first, as in
    /// <c>while n &lt; 100 do { if toss() then { n = n + 1 } }</c>.
    /// </summary>
    /// <param name="rest">The iterations that are left.</param>
    public static ImmutableArray<ILoopStrategy> FromTheStart(LoopKind kind, LoopTask rest)
    {
        if (!rest.Context.Options.Target.HasLoops)
            return [];

        // Tail calls mostly walk their list or tree, and are then better unrolled.
        var parts = LoopData.InductiveParts(rest.State);
        if (rest.Loop.IsTailLoop && parts.Any(part => part.Value is not PartialNat))
            return [];
        if (rest.Loop.MaxIterations is null)
            return [Guarded, Thorough];
        if (kind == LoopKind.Counted && rest.Loop.HasShortKnownCount(rest.State))
            return [Exact];
        return [];
    }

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
        if (!task.Context.Options.Target.HasAssignment)
            return LoopKind.OpenWithoutAssignment;
        return LoopKind.Open;
    }

    private static LoopKind KindOfCounted(long count, LoopTask task)
    {
        var target = task.Context.Options.Target;
        if (!target.HasLoops || count <= Thresholds.ShortTripCount)
            return LoopKind.CountedToUnroll;
        if (!target.HasAssignment && count <= Thresholds.ShortTripCountWithoutAssignment)
            return LoopKind.CountedToUnroll;
        if (task.Loop.HasLongCount(task.State))
            return LoopKind.LongCounted;
        if (WalksAList(task))
            return LoopKind.CountedToUnroll;
        return LoopKind.Counted;
    }

    /// <summary>
    /// Whether the count is the measured length of a list. Each unrolled iteration finds its item
    /// on known wires, where a run-time loop would have to swap it into place.
    /// </summary>
    private static bool WalksAList(LoopTask task)
    {
        if (task.State.Variables[task.Loop.Guard] is not PartialNat { Value.Counter: { } counter })
            return false;

        var lists = LoopData.InductiveParts(task.State).Select(part => part.Value).OfType<PartialList>();
        return lists.Any(list => list.End.Length.Value.Counter == counter);
    }
}
