using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>All that a loop will ever do.</summary>
/// <param name="Visits">For each node, the sum of its states over all rounds, if it has any.</param>
/// <param name="Diverge">The probability that never leaves. It is not part of the visits.</param>
/// <param name="Unresolved">The probability that was not seen to leave, but too rarely might.</param>
/// <param name="Rounding">How far rounding may have moved the result, in trace distance.</param>
internal sealed record LoopSolution(
    QuantumState?[] Visits,
    double Diverge,
    double Unresolved,
    double Rounding
)
{
    /// <summary>How far the solution may be from the truth.</summary>
    public double ErrorBound => Unresolved + Rounding;
}
