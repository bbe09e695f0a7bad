using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>How far apart two reports are.</summary>
/// <param name="Total">The sum over all the ways in which a run can end.</param>
/// <param name="WorstEvent">The way that adds the most, as a sentence.</param>
/// <param name="WorstDifference">How the two reports differ in that way.</param>
internal sealed record Gap(double Total, string WorstEvent, Difference WorstDifference)
{
    /// <summary>Whether the true total may be higher, as some states were too large to compare whole.</summary>
    public bool IsLowerBound { get; private init; }

    /// <summary>The total trace distance.</summary>
    public static Gap Between(Report first, Report second) => Sum(first, second, TraceDistance);

    /// <summary>
    /// The trace of the positive part of first − second. It is 0 exactly when first ⪯ second.
    /// </summary>
    public static Gap Excess(Report first, Report second) => Sum(first, second, PositivePart);

    /// <summary>A witness: an experiment, with its probability on each side.</summary>
    public string Describe(string firstName, string secondName)
    {
        var experiment = WorstEvent;
        if (WorstDifference.Witness is { } probe)
            experiment += $" and a measurement finds {KetText.Describe(probe)}";

        var inFirst = $"{WorstDifference.First:G9} in {firstName}";
        var inSecond = $"{WorstDifference.Second:G9} in {secondName}";
        return $"{experiment}, with probability {inFirst} and {inSecond}";
    }

    private static Gap Sum(Report first, Report second, Func<PairedEvent, Difference> compare)
    {
        var parts = PairedEvent
            .AllOf(first, second)
            .Select(pair => (pair.Sentence, Difference: compare(pair)))
            .ToList();
        var total = parts.Sum(part => part.Difference.Distance);
        var worst = parts.MaxBy(part => part.Difference.Distance);
        var isLowerBound = parts.Exists(part => part.Difference.IsLowerBound);
        return new Gap(Math.Min(1, total), worst.Sentence, worst.Difference) { IsLowerBound = isLowerBound };
    }

    private static Difference TraceDistance(PairedEvent pair)
    {
        if (pair is { FirstState: { } first, SecondState: { } second })
            return first.CompareWith(second);
        return ClassicalDifference(pair, Math.Abs(pair.First - pair.Second) / 2);
    }

    public static Difference PositivePart(PairedEvent pair)
    {
        if (pair is { FirstState: { } first, SecondState: { } second })
            return first.ExcessOver(second);
        return ClassicalDifference(pair, Math.Max(0, pair.First - pair.Second));
    }

    private static Difference ClassicalDifference(PairedEvent pair, double distance) =>
        new(distance, null, pair.First, pair.Second);
}
