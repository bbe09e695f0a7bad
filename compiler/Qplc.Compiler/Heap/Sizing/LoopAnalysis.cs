using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// Finds the state after a loop. It either follows the iterations one by one until they end, or
/// finds one state that covers them all. An open loop that suits neither is held to the bound.
/// </summary>
internal sealed class LoopAnalysis(BlockAnalysis analyse, SizingContext context)
{
    /// <summary>The open loops that have once been followed too far. Nested attempts would multiply.</summary>
    private readonly HashSet<Cycle> endless = new(ReferenceEqualityComparer.Instance);

    /// <summary>Those of the innermost loop that is being analysed.</summary>
    private Edges edges = new(guard: null);

    public FrameState? Analyse(Cycle loop, FrameState state)
    {
        var outer = edges;
        try
        {
            foreach (var attempt in AttemptsAt(loop, state))
            {
                var demand = context.Demand.Clone();
                edges = new(loop.Guard);
                edges.Continue(state.Clone());
                if (attempt())
                    return edges.Exit?.Tighten();
                context.Demand = demand;
            }

            throw new UnsuitableException("a loop's sizes do not settle");
        }
        finally
        {
            edges = outer;
        }
    }

    public void Continue(FrameState state) => edges.Continue(state);

    public void Break(FrameState state) => edges.Break(state);

    private IEnumerable<Func<bool>> AttemptsAt(Cycle loop, FrameState state)
    {
        var isFine = context.Precision == Precision.Fine;
        if (loop.IsCounted)
        {
            var trips = state.RangeOf(loop.Guard!.Value).Max;
            if (trips > (isFine ? Thresholds.MaxSizeCases : Thresholds.MinFixedPointAttempts))
                yield return () => Settle(loop, Growth.None);
            if (trips > Thresholds.MaxUnrolledTripCount)
                yield return () => Settle(loop, Growth.Conserved);
            yield return () => Follow(loop, maxUndecided: long.MaxValue);
            yield break;
        }

        if (!isFine)
            yield return () => Settle(loop, Growth.Conserved);
        if (!endless.Contains(loop))
            yield return () => Follow(loop, StepsAllowedBy(state));
        yield return () => SettleAtBound(loop);
    }

    private long StepsAllowedBy(FrameState state)
    {
        var maxNumber = state.Variables.Values.Select(value => value.MaxNumber).DefaultIfEmpty().Max();
        return context.StepsAllowedFor(state.Held, maxNumber);
    }

    /// <summary>Runs the body once, and returns the state in which the next iteration starts.</summary>
    private FrameState? Iterate(Cycle loop, FrameState head)
    {
        edges.Next = null;
        analyse(loop.Body, head.Clone());
        return edges.Next;
    }

    /// <param name="maxUndecided">How many iterations may each be the last of some run.</param>
    private bool Follow(Cycle loop, long maxUndecided)
    {
        var undecided = 0L;
        while (edges.Next is { } head)
        {
            var exitsBefore = edges.ExitCount;
            if (Iterate(loop, head) is not { } next || head.Covers(next))
                break;

            if (edges.ExitCount > exitsBefore)
                undecided++;
            if (undecided > maxUndecided)
            {
                endless.Add(loop);
                return false;
            }
        }

        return true;
    }

    /// <summary>The bound holds only after a measurement, which the first iteration usually makes.</summary>
    private bool SettleAtBound(Cycle loop)
    {
        for (var i = 0; i < Thresholds.EarlyIterations && edges.Next is { MayBeStatic: true } head; i++)
            Iterate(loop, head);
        return Settle(loop, Growth.Bounded);
    }

    private bool Settle(Cycle loop, Growth growth)
    {
        if (edges.Next is not { } head)
            return true;

        var limits = growth == Growth.Bounded ? new BoundLimits(head, context) : null;
        for (var attempt = 0; attempt < Thresholds.MaxFixedPointAttempts; attempt++)
        {
            if (Iterate(loop, head) is not { } next || head.Covers(next))
                return true;

            // A value that changes just once needs no more room than that.
            var joined = FrameState.Join(head, next)!.ForgetRelations();
            if (attempt == 0)
            {
                head = joined;
                continue;
            }

            Widening widening = new(head, growth, limits, context.Resources);
            if (widening.Towards(joined) is not { } widened)
                return false;
            if (head.Covers(widened))
            {
                if (widening.HeldToBound is { } variable)
                    AssumeBound(loop, variable, head);
                return true;
            }

            head = FrameState.Join(head, widened)!.ForgetRelations();
        }

        return false;
    }

    private void AssumeBound(Cycle loop, Variable variable, FrameState head)
    {
        var name = variable.IsTemporary ? loop.UnnamedValue : $"'{variable}'";
        context.AssumeBound(Overflows.GrowingValue(loop.Span, name, context.Bound), head);
    }

    /// <summary>Collects the states that leave a loop's body.</summary>
    private sealed class Edges(Variable? guard)
    {
        /// <summary>The state at the start of the next iteration, once the guard has allowed it.</summary>
        public FrameState? Next { get; set; }

        public FrameState? Exit { get; private set; }

        public long ExitCount { get; private set; }

        public void Continue(FrameState state)
        {
            var next = state;
            if (guard is { } variable)
            {
                Break(state.Assuming(variable, isSet: false));
                next = state.Assuming(variable, isSet: true);
            }

            Next = FrameState.Join(Next, next?.Tighten())?.ForgetRelations();
        }

        public void Break(FrameState? state)
        {
            if (state?.Tighten() is not { } exit)
                return;
            Exit = FrameState.Join(Exit, exit.ForgetRelations());
            ExitCount++;
        }
    }
}
