using Qplc.Language.Diagnostics;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// A loop or a recursion denotes a least fixed point, the limit of Kleene's chain
/// ⊥ ≤ h(⊥) ≤ h(h(⊥)) ≤ …. This says how far to follow the chain for one input state, and
/// keeps account of the work done and the probability lost.
/// </summary>
/// <param name="negligible">
/// A component with less probability than this is dropped at its next iteration or call.
/// </param>
/// <param name="maxSteps">After this much work, every component is dropped there.</param>
internal sealed class Approximation(double negligible, long maxSteps)
{
    private const double RareChance = 1e-15;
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

    /// <summary>How often a chance has come up that is too small to show in its complement.</summary>
    public long RareChances { get; set; }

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

    /// <inheritdoc cref="LoopIteration"/>
    public Mixture Iterate(Mixture state, long? index, LoopStep step) =>
        new LoopIteration(this, index, step).Apply(state);

    /// <summary>Notes a chance that has just come about, in case it is a <see cref="RareChances"/>.</summary>
    public void NoteChance(double probability)
    {
        if (probability is > 0 and < RareChance)
            RareChances++;
    }

    /// <summary>The loss of runs that were not seen to end, but that rounding may have kept from it.</summary>
    public LostProbability Unsettled(double probability)
    {
        Limit ??= RuntimeDiagnostics.LoopUnsettled();
        return new LostProbability(Unresolved: probability);
    }
}
