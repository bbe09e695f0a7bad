using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>One way for a run to end, with its probability in each of two reports.</summary>
/// <param name="Label">Its name in a table.</param>
/// <param name="Sentence">Its description in a witness.</param>
internal sealed record PairedEvent(string Label, string Sentence, double First, double Second)
{
    /// <summary>Whether the run halts with a result, rather than aborts, say.</summary>
    public bool IsResult { get; private init; }

    public QuantumState? FirstState { get; private init; }

    public QuantumState? SecondState { get; private init; }

    /// <summary>Every way to end that either report has. Unresolved runs have not ended.</summary>
    public static IEnumerable<PairedEvent> AllOf(Report first, Report second)
    {
        var unmatched = second.Outcomes.ToDictionary(outcome => outcome.Key);
        foreach (var outcome in first.Outcomes)
        {
            unmatched.Remove(outcome.Key, out var match);
            yield return OfResult(outcome.Key, outcome, match);
        }

        foreach (var outcome in unmatched.Values)
            yield return OfResult(outcome.Key, first: null, outcome);

        yield return new("abort", "the run aborts", first.Abort, second.Abort);
        yield return new("diverge", "the run never ends", first.Diverge, second.Diverge);
        yield return new("overflow", "the run overflows", first.Overflow, second.Overflow);
        yield return new("invalid", "the bits of 'result' are no value's", first.Invalid, second.Invalid);
    }

    private static PairedEvent OfResult(string key, Outcome? first, Outcome? second)
    {
        var (label, sentence) = DescribeResult(key);
        return new PairedEvent(label, sentence, first?.Probability ?? 0, second?.Probability ?? 0)
        {
            IsResult = true,
            FirstState = first?.State,
            SecondState = second?.State,
        };
    }

    /// <summary>The key is empty for a program that has no result variables.</summary>
    private static (string Label, string Sentence) DescribeResult(string key)
    {
        if (key.Length == 0)
            return ("halt", "the run halts");
        return (key, $"the result is {key}");
    }
}
