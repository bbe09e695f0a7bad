using Qplc.Language.Diagnostics;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// A loop or a recursion denotes a least fixed point, the limit of Kleene's chain
/// ⊥ ≤ h(⊥) ≤ h(h(⊥)) ≤ …. This follows the chain far enough for one input state, and keeps
/// account of the work done and the probability lost.
/// </summary>
/// <param name="negligible">
/// A component with less probability than this is dropped at its next iteration or call.
/// </param>
/// <param name="maxSteps">After this much work, every component is dropped there.</param>
internal sealed class Approximation(double negligible, long maxSteps)
{
    /// <summary>States that differ by at most this share of their trace are taken to be the same.</summary>
    private const double SameState = 1e-13;
    private const int StepsPerReport = 1 << 12;

    private long stepsAtLastReport;

    public long Steps { get; private set; }

    public LostProbability Lost { get; set; }

    /// <summary>
    /// The probability that a trace of 1 stands for. It is below 1 while a procedure is being
    /// tabulated, since that starts from a normalised argument.
    /// </summary>
    public double Weight { get; set; } = 1;

    /// <summary>
    /// How often a measurement has been applied. Only a measurement lets the quantum state affect
    /// the control flow, so the test for cycles needs to know whether there was one.
    /// </summary>
    public long Measurements { get; set; }

    /// <inheritdoc cref="Image.Limit"/>
    public Diagnostic? Limit { get; set; }

    public bool IsExhausted => Steps > maxSteps;

    /// <summary>Counts work, and now and then reports progress, so that it can be cancelled.</summary>
    public void AddSteps(long count)
    {
        Steps += count;
        if (Steps - stepsAtLastReport < StepsPerReport)
            return;

        stepsAtLastReport = Steps;
        WorkScope.Current.ReportProgress(new Activity("denoting", 0));
    }

    /// <summary>Keeps the components that are worth following. The others count as unresolved.</summary>
    public Mixture DropNegligible(Mixture state)
    {
        Mixture kept = [];
        var dropped = 0.0;
        foreach (var component in state)
        {
            if (!IsExhausted && component.State.Trace * Weight >= negligible)
                kept.Add(component);
            else
                dropped += component.State.Trace;
        }

        Lost += new LostProbability(Unresolved: dropped);
        return kept;
    }

    /// <summary>
    /// Applies a loop to a state. The least fixed point of g ↦ [id, g ∘ step] is the sum of all
    /// that leaves the loop, in any iteration.
    /// </summary>
    /// <param name="index">For <c>while^n</c>, the iteration at which what is left aborts.</param>
    /// <param name="step">Splits a state into what leaves the loop and what goes round again.</param>
    public Mixture Iterate(
        Mixture state,
        long? index,
        Func<Mixture, (IEnumerable<Component> Exiting, Mixture Continuing)> step
    )
    {
        Mixture result = [];

        // Brent's cycle detection: each state is compared with a snapshot, which is renewed at
        // powers of two. A state that comes back, with nothing lost on the way, never leaves.
        Snapshot? snapshot = null;
        for (var iteration = 0L; ; iteration++)
        {
            state = DropNegligible(state);
            if (state.Count == 0)
                return result;

            if (iteration == index || (snapshot is not null && Repeats(state, snapshot)))
            {
                // A loop with an index cannot diverge: a cycle runs on until the index aborts it.
                if (index is null)
                    Lost += new LostProbability(Diverge: state.Trace);
                else
                    Lost += new LostProbability(Abort: state.Trace);
                return result;
            }

            if (snapshot is null || long.IsPow2(iteration))
                snapshot = new Snapshot(state, Measurements);

            var lostBefore = Lost;
            var (exiting, continuing) = step(state);
            state = continuing;
            AddSteps(1);

            foreach (var component in exiting)
            {
                result.Add(component);
                snapshot = null;
            }

            if (Lost != lostBefore)
                snapshot = null;
        }
    }

    private bool Repeats(Mixture state, Snapshot earlier)
    {
        if (!state.HasSameBlocks(earlier.State))
            return false;

        // With no measurement in the cycle, the classical values alone decide what happens next.
        if (Measurements == earlier.Measurements)
            return true;
        return state.DistanceTo(earlier.State) <= SameState * state.Trace;
    }

    private sealed record Snapshot(Mixture State, long Measurements);
}
