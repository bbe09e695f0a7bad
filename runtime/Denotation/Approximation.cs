namespace Qplc.Runtime.Denotation;

/// <summary>
/// Follows Kleene's chain ⊥ ≤ h(⊥) ≤ h²(⊥) ≤ … far enough for one input state, and keeps account of the trace that is lost.
/// </summary>
/// <param name="negligible">A part of the state with less probability than this meets ⊥ at its next loop round or call.</param>
/// <param name="maxSteps">After this much work, every part does.</param>
internal sealed class Approximation(double negligible, long maxSteps)
{
    private const double SameState = 1e-13;

    public long Steps { get; set; }

    public Shortfall Shortfall { get; set; }

    /// <summary>The probability that a trace of 1 stands for. It is below 1 while a procedure is being tabulated.</summary>
    public double Importance { get; set; } = 1;

    /// <summary>How often a measurement has been applied. Only a measurement lets the quantum state steer the program.</summary>
    public long Measurements { get; set; }

    public bool IsExhausted => Steps > maxSteps;

    /// <summary>The parts of a state that are worth following. The others count as unresolved.</summary>
    public Mixture Significant(Mixture state)
    {
        var matters = state.ToLookup(part => !IsExhausted && part.State.Trace * Importance >= negligible);
        Shortfall += new Shortfall(Unresolved: matters[false].Sum(part => part.State.Trace));
        return [.. matters[true]];
    }

    /// <summary>
    /// The least fixed point of g ↦ [id, g ∘ round], applied to a state: the sum of all that leaves the loop, in any round.
    /// With an <paramref name="index"/>, it is that member of the chain.
    /// </summary>
    public Mixture Iterate(
        Mixture state,
        long? index,
        Func<Mixture, (IEnumerable<Component> Done, Mixture Again)> round
    )
    {
        Mixture result = [];
        (Mixture State, long Measurements)? mark = null;
        for (var rounds = 0L; (state = Significant(state)).Count > 0; rounds++)
        {
            if (rounds == index)
            {
                Shortfall += new Shortfall(Abort: state.Trace);
                break;
            }

            // Brent's cycle test: what comes back as it was, with nothing lost on the way, never leaves.
            if (mark is { } earlier && Repeats(state, earlier.State, earlier.Measurements))
            {
                Shortfall += index is null
                    ? new Shortfall(Diverge: state.Trace)
                    : new Shortfall(Abort: state.Trace);
                break;
            }

            if (mark is null || long.IsPow2(rounds))
                mark = (state, Measurements);
            var before = Shortfall;
            (var done, state) = round(state);
            Steps++;
            foreach (var part in done)
            {
                result.Add(part);
                mark = null;
            }

            if (Shortfall != before)
                mark = null;
        }

        return result;
    }

    private bool Repeats(Mixture state, Mixture earlier, long measurementsThen) =>
        state.HasBlocksOf(earlier)
        && (Measurements == measurementsThen || state.DistanceTo(earlier) <= SameState * state.Trace);
}
