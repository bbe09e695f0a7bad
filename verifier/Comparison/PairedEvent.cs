using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>One way for a run to end, with its probability in each of two reports.</summary>
/// <param name="Sentence">Its description in a witness.</param>
internal sealed record PairedEvent(string Sentence, double First, double Second)
{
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

        PairedEvent abort = new("the run aborts", first.Abort, second.Abort);
        PairedEvent overflow = new("the run overflows", first.Overflow, second.Overflow);
        yield return abort.WithStates(first.AbortedBranches, second.AbortedBranches);
        yield return new("the run never ends", first.Diverge, second.Diverge);
        yield return overflow.WithStates(first.OverflowedBranches, second.OverflowedBranches);
        yield return new("the bits of 'result' are no value's", first.Invalid, second.Invalid);
    }

    private static PairedEvent OfResult(string key, Outcome? first, Outcome? second) =>
        new(DescribeResult(key), first?.Probability ?? 0, second?.Probability ?? 0)
        {
            FirstState = first?.State,
            SecondState = second?.State,
        };

    /// <summary>The key is empty for a program that has no result variables.</summary>
    private static string DescribeResult(string key)
    {
        if (key.Length == 0)
            return "the run halts";
        return $"the result is {key}";
    }

    /// <summary>An ending has states only where each side's branches have been summed into one.</summary>
    private PairedEvent WithStates(ImmutableArray<QuantumState> first, ImmutableArray<QuantumState> second)
    {
        if (first.Length > 1 || second.Length > 1)
            return this;

        // A comparison sets a probability to 0 to leave the ending out.
        return this with
        {
            FirstState = first.FirstOrDefault(_ => First > 0),
            SecondState = second.FirstOrDefault(_ => Second > 0),
        };
    }
}
