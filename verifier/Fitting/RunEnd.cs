using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Fitting;

/// <summary>One way for a shot to end: with a result, or with <c>abort</c> and the like.</summary>
/// <param name="Label">Tells it from every other, and names it in a histogram.</param>
/// <param name="Values">The result, if the run halted.</param>
internal sealed record RunEnd(string Label, ImmutableArray<(string Name, string Text)> Values)
{
    public static RunEnd Halt { get; } = new("halt", []);

    public static RunEnd Abort { get; } = new("abort", []);

    public static RunEnd Overflow { get; } = new("overflow", []);

    public static RunEnd Invalid { get; } = new("invalid", []);

    /// <summary>
    /// The ends in a report, with their probabilities. A run that never ends gives no shot, so
    /// these are taken on condition that the run ends.
    /// </summary>
    public static List<(RunEnd End, double Share)> SharesIn(Report report)
    {
        List<(RunEnd End, double Share)> ends =
        [
            .. report.Outcomes.Select(outcome => (Of(outcome), outcome.Probability)),
            (Abort, report.Abort),
            (Overflow, report.Overflow),
            (Invalid, report.Invalid),
        ];
        ends.RemoveAll(end => end.Share <= 0);
        var total = ends.Sum(end => end.Share);
        return ends.ConvertAll(end => (end.End, end.Share / total));
    }

    private static RunEnd Of(Outcome outcome)
    {
        if (outcome.Values.IsEmpty)
            return Halt;
        return new(outcome.Key, outcome.Values);
    }
}
