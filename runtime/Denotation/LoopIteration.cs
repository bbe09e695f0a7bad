using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Denotation;

/// <summary>Splits a state into what leaves a loop and what goes round again.</summary>
internal delegate (IEnumerable<Component> Exiting, Mixture Continuing) LoopStep(Mixture state);

/// <summary>
/// Applies a loop to one state. The least fixed point of g ↦ [id, g ∘ step] is the sum of all that
/// leaves the loop, in any iteration.
/// </summary>
/// <param name="index">For <c>while^n</c>, the iteration at which what is left aborts.</param>
internal sealed class LoopIteration(Approximation approximation, long? index, LoopStep step)
{
    /// <summary>
    /// States that differ by at most this share of their trace are taken to be the same.
    /// </summary>
    private const double SameState = 1e-13;

    /// <summary>A loop that is left more often than this is quick enough to iterate.</summary>
    private const double RareExit = 0.01;

    private readonly Mixture result = [];

    public Mixture Apply(Mixture state)
    {
        // Brent's cycle detection: each state is compared with a snapshot, which is renewed at
        // powers of two. A state that comes back, with nothing lost on the way, never leaves.
        Snapshot? snapshot = null;
        for (var iteration = 0L; state.Count > 0; iteration++)
        {
            if (iteration == index || (snapshot is not null && Repeats(state, snapshot)))
            {
                approximation.Lost += LossOfCycle(state.Trace, snapshot);
                break;
            }

            Snapshot start = new(state, approximation.Measurements, RoundingWatch.Log);
            if (snapshot is null || long.IsPow2(iteration))
                snapshot = start;

            var pass = RunOnce(state);
            if (index is null && TrySumSeries(start, pass))
                break;

            Collect(pass, weight: 1);
            state = pass.Continuing;
            if (pass.Leaving > 0)
                snapshot = null;
        }

        return result;
    }

    /// <summary>
    /// It keeps its own account of losses, as a small one would not show in the total.
    /// </summary>
    private Pass RunOnce(Mixture state)
    {
        var lostBefore = approximation.Lost;
        approximation.Lost = default;
        var (exiting, continuing) = step(approximation.DropNegligible(state));
        approximation.AddSteps(1);

        Pass pass = new([.. exiting], continuing, approximation.Lost);
        approximation.Lost = lostBefore;
        return pass;
    }

    private void Collect(Pass pass, double weight)
    {
        foreach (var (block, state) in pass.Exiting)
            result.Add(new Component(block, state.Scale(weight)));
        approximation.Lost += pass.Lost * weight;
    }

    /// <summary>
    /// If an iteration only scales the state, then every later one does the same, and they add up to
    /// a geometric series. Its sum divides by the chance of leaving, and not by 1 minus the chance of
    /// staying, so a rare exit keeps all its digits.
    /// </summary>
    private bool TrySumSeries(Snapshot start, Pass pass)
    {
        var trace = start.State.Trace;
        if (pass.Leaving == 0 || pass.Leaving > RareExit * trace || !IsOnlyScaled(start, pass))
            return false;

        var hidden = HiddenChanceSince(start) * trace;
        var iterations = trace / (pass.Leaving + hidden);
        Collect(pass, iterations);
        if (hidden > 0)
            approximation.Lost += approximation.Unsettled(hidden * iterations);
        return true;
    }

    /// <summary>States that only look alike will not do, since a slow drift builds up.</summary>
    private static bool IsOnlyScaled(Snapshot start, Pass pass)
    {
        if (start.State.Count != 1 || !start.State.HasSameBlocks(pass.Continuing))
            return false;
        return start.State.Single().State.SharesFactorsWith(pass.Continuing.Single().State);
    }

    private bool Repeats(Mixture state, Snapshot earlier)
    {
        if (!state.HasSameBlocks(earlier.State))
            return false;

        // With no measurement in the cycle, the classical values alone decide what happens next.
        if (approximation.Measurements == earlier.Measurements)
            return true;
        return state.DistanceTo(earlier.State) <= SameState * state.Trace;
    }

    private LostProbability LossOfCycle(double probability, Snapshot? cycleStart)
    {
        // A loop with an index cannot diverge: a cycle runs on until the index aborts it.
        if (index is not null)
            return new LostProbability(Abort: probability);
        if (HiddenChanceSince(cycleStart!) > 0)
            return approximation.Unsettled(probability);
        return new LostProbability(Diverge: probability);
    }

    /// <summary>The chance of a way out that rounding may have hidden.</summary>
    private double HiddenChanceSince(Snapshot earlier)
    {
        if (approximation.Measurements == earlier.Measurements)
            return 0;
        return (RoundingWatch.Log - earlier.Rounding).HiddenChance;
    }

    private sealed record Snapshot(Mixture State, long Measurements, RoundingLog Rounding);

    /// <summary>Where one iteration sends a state.</summary>
    private sealed record Pass(List<Component> Exiting, Mixture Continuing, LostProbability Lost)
    {
        public double Leaving { get; } = Exiting.Sum(component => component.State.Trace) + Lost.Total;
    }
}
