using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>One way for a run to end, named for a table and for a witness, with its probability in each of two reports.</summary>
internal sealed record PairedEvent(string Label, string Sentence, double First, double Second)
{
    public bool IsResult { get; private init; }

    public QuantumState? FirstState { get; private init; }

    public QuantumState? SecondState { get; private init; }

    /// <summary>Everything but what is unresolved.</summary>
    public static IEnumerable<PairedEvent> AllOf(Report first, Report second)
    {
        var unmatched = second.Outcomes.ToDictionary(outcome => outcome.Key);
        foreach (var outcome in first.Outcomes)
            yield return OfResult(
                outcome.Key,
                outcome,
                unmatched.Remove(outcome.Key, out var other) ? other : null
            );
        foreach (var outcome in unmatched.Values)
            yield return OfResult(outcome.Key, null, outcome);
        yield return new("abort", "the run aborts", first.Abort, second.Abort);
        yield return new("diverge", "the run never ends", first.Diverge, second.Diverge);
        yield return new("overflow", "the run overflows", first.Overflow, second.Overflow);
        yield return new("invalid", "the bits of 'result' are no value's", first.Invalid, second.Invalid);
    }

    private static PairedEvent OfResult(string key, Outcome? first, Outcome? second) =>
        new(
            key.Length == 0 ? "halt" : key,
            key.Length == 0 ? "the run halts" : $"the result is {key}",
            first?.Probability ?? 0,
            second?.Probability ?? 0
        )
        {
            IsResult = true,
            FirstState = first?.State,
            SecondState = second?.State,
        };
}
