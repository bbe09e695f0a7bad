using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Channels;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// How far apart two reports are on their worst input. That lies between the gap on some input that
/// was found, and a ceiling over all of them.
/// </summary>
/// <param name="First">The first report, on the input that was found.</param>
/// <param name="Second">The second report, on the same input.</param>
internal sealed record WorstGap(Gap Found, Report First, Report Second)
{
    public double Ceiling { get; private init; } = 1;

    /// <summary>Null if each input wire is in a Bell pair.</summary>
    private ProductInput? Input { get; init; }

    /// <summary>The trace distance. The search stops once it is known to be within a tolerance.</summary>
    public static WorstGap Between(Report first, Report second, double tolerance)
    {
        (first, second) = SeparateLosses(first, second);
        return Find(first, second, tolerance, Gap.Between, pair => DistanceCeiling(pair, first, second));
    }

    /// <summary>The excess of the first over the second. An overflow counts on neither side.</summary>
    public static WorstGap Excess(Report first, Report second, double tolerance)
    {
        static Gap Measure(Report lower, Report upper) => Gap.Excess(lower with { Overflow = 0 }, upper);
        double CeilingOf(PairedEvent pair) => ExcessCeiling(pair, first.InputWires);

        var delivered = WithAbortState(first) with { Overflow = 0 };
        var gap = Find(delivered, WithAbortState(second), tolerance, Measure, CeilingOf);
        if (gap.Input is null)
            return gap with { First = first };
        return gap;
    }

    /// <summary>A ceiling on the trace distance, found without multiplying any states out.</summary>
    public static double QuickCeiling(Report first, Report second)
    {
        (first, second) = SeparateLosses(first, second);
        return PairedEvent.AllOf(first, second).Sum(pair => DistanceCeiling(pair, first, second));
    }

    public string Describe(string firstName, string secondName) =>
        OnInput(Found.Describe(firstName, secondName));

    private string OnInput(string witness)
    {
        if (Input is null)
            return witness;
        return $"on the input {Input}, {witness}";
    }

    private static WorstGap Find(
        Report first,
        Report second,
        double tolerance,
        Func<Report, Report, Gap> measure,
        Func<PairedEvent, double> ceilingOf
    )
    {
        WorstGap average = new(measure(first, second), first, second);
        var wires = first.InputWires;
        var found = average.Found;
        if (found.Total > tolerance)
            return average with { Ceiling = Math.Max(1, found.Total) };

        var magnified = Math.ScaleB(found.Total, wires);
        if (!found.IsLowerBound && magnified <= tolerance && !HasUnderflow(first))
            return average with { Ceiling = magnified };

        var events = PairedEvent.AllOf(first, second);
        var ceilings = events.Select(pair => (Pair: pair, Ceiling: ceilingOf(pair))).ToList();
        var ceiling = ceilings.Sum(each => each.Ceiling);
        if (ceiling <= tolerance || wires == 0)
            return average with { Ceiling = ceiling };

        var suspect = ceilings.MaxBy(each => each.Ceiling).Pair;
        var worst = InputsFavouring(suspect, wires).Select(MeasureOn).Prepend(average);
        return worst.MaxBy(gap => gap.Found.Total)! with { Ceiling = ceiling };

        WorstGap MeasureOn(ProductInput input)
        {
            var firstThere = input.Restrict(first);
            var secondThere = input.Restrict(second);
            return new(measure(firstThere, secondThere), firstThere, secondThere) { Input = input };
        }
    }

    private static bool HasUnderflow(Report report) =>
        report.InputWires > 0 && report.Outcomes.Any(outcome => outcome.Probability == 0);

    private static IEnumerable<ProductInput> InputsFavouring(PairedEvent suspect, int wires)
    {
        foreach (var state in new[] { suspect.FirstState, suspect.SecondState })
        {
            if (state is null)
                continue;
            yield return ProductInput.Favouring(state, wires, fixesAll: true);
            yield return ProductInput.Favouring(state, wires, fixesAll: false);
        }
    }

    /// <summary>
    /// The results fix which inputs give none. If there are several ways to give none, they do not
    /// fix which input takes which, so the states of those branches must be compared too.
    /// </summary>
    private static (Report First, Report Second) SeparateLosses(Report first, Report second)
    {
        double[] losses =
        [
            first.Abort + second.Abort,
            first.Overflow + second.Overflow,
            first.Diverge + second.Diverge,
        ];
        var kinds = losses.Count(loss => Math.ScaleB(loss, first.InputWires) > DiamondBound.RoundingShare);
        if (kinds < 2)
            return (first, second);
        return (WithOverflowState(WithAbortState(first)), WithOverflowState(WithAbortState(second)));
    }

    private static Report WithAbortState(Report report)
    {
        if (report.AbortedBranches.IsEmpty)
            return report;
        return report with { AbortedBranches = [ChoiState.Sum(report.AbortedBranches)] };
    }

    private static Report WithOverflowState(Report report)
    {
        if (report.OverflowedBranches.IsEmpty)
            return report;
        return report with { OverflowedBranches = [ChoiState.Sum(report.OverflowedBranches)] };
    }

    private static double DistanceCeiling(PairedEvent pair, Report first, Report second)
    {
        if (pair.FirstState is null && pair.SecondState is null)
            return Math.Abs(pair.First - pair.Second) / 2;

        // On each input, the endings whose states are not known make up for all the others. So
        // they differ by no more than the others do together.
        var ceiling = DiamondBound.OfDistance(pair.FirstState, pair.SecondState);
        if (first.InputWires > 0 && (LosesRuns(first) || LosesRuns(second)))
            return 2 * ceiling;
        return ceiling;
    }

    private static bool LosesRuns(Report report) => report.Abort + report.Diverge + report.Overflow > 0;

    private static double ExcessCeiling(PairedEvent pair, int wires)
    {
        var average = Gap.PositivePart(pair);
        if (average.IsLowerBound)
            return 2 * DiamondBound.OfDistance(pair.FirstState, pair.SecondState);

        var magnified = Math.ScaleB(average.Distance, wires);
        if (pair.FirstState is { } state)
            return Math.Min(magnified, DiamondBound.OfExcess(state, pair.SecondState, average.Distance));
        if (average.Distance <= DiamondBound.RoundingShare * pair.First)
            return average.Distance;
        return magnified;
    }
}
