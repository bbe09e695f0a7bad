using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>One way for a run to end, with its probability in each of two reports, and its states where they have any.</summary>
internal sealed record PairedEvent(string Name, double First, double Second, QuantumState? FirstState = null, QuantumState? SecondState = null)
{
    /// <summary>Everything but what is unresolved.</summary>
    public static IEnumerable<PairedEvent> AllOf(Report first, Report second)
    {
        var unmatched = second.Outcomes.ToDictionary(outcome => outcome.Key);
        foreach (var outcome in first.Outcomes)
        {
            unmatched.Remove(outcome.Key, out var other);
            yield return new(NameOf(outcome), outcome.Probability, other?.Probability ?? 0, outcome.State, other?.State);
        }

        foreach (var outcome in unmatched.Values)
            yield return new(NameOf(outcome), 0, outcome.Probability);
        yield return new("the run aborts", first.Abort, second.Abort);
        yield return new("the run never ends", first.Diverge, second.Diverge);
        yield return new("the run overflows", first.Overflow, second.Overflow);
        yield return new("the bits of 'result' are no value's", first.Invalid, second.Invalid);
    }

    private static string NameOf(Outcome outcome) => $"the result is {(outcome.Key.Length == 0 ? "empty" : outcome.Key)}";
}
