using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Statistics;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Tests the order of <see cref="BoundedCheck"/> on samples. No event may be clearly likelier in
/// the cut-off source than in the file, or in the file than in the source. It needs only the
/// branches that the shots take, so it reaches programs too large for an exact check.
/// </summary>
internal sealed class SampledCheck(
    Func<CutOff?, Sampling, Report> sampleSource,
    Func<Sampling, Report> sampleFile,
    Sampling sampling
)
{
    /// <summary>The highest probability of calling a correct file different.</summary>
    private const double FalseAlarmRate = 1e-6;

    private readonly Random random = new(sampling.Seed);

    /// <param name="promise">Null for a file that cannot overflow.</param>
    public Verification Run(CutOff? promise)
    {
        var file = sampleFile(NextSampling());
        var source = sampleSource(null, NextSampling());
        var owed = promise is null ? source : SampleOwed(promise);
        var excesses = FindExcesses(file, source, owed, promise);

        // Each event is tested with its complement, and all share the chance of a false alarm.
        var threshold = Math.Log(2 * excesses.Count / FalseAlarmRate);
        var worst = excesses.MaxBy(excess => excess.Surprise)!;
        var unresolved = Math.Max(file.Unresolved, owed.Unresolved);
        var result = Decide(worst, threshold, unresolved, file);
        result = result with { Shots = sampling.Shots, Overflow = file.Overflow, Bound = promise?.Bound };
        if (!result.Passes)
            return result;

        var resolution = Math.Min(1, Math.Sqrt(2 * threshold / sampling.Shots));
        return result.WithNote(
            "a sampled check is no proof: "
                + $"a fault can pass if it moves no tested probability by {resolution:G2}"
        );
    }

    private Sampling NextSampling() => new(sampling.Shots, random.Next(), KeepsStatesApart: true);

    private Report SampleOwed(CutOff promise) =>
        BoundedCheck.Owed(sampleSource(promise, NextSampling()), promise);

    private List<Excess> FindExcesses(Report file, Report source, Report owed, CutOff? promise)
    {
        Report[] samples = [file, source, owed];
        int[] qubits = [.. samples.SelectMany(QubitsOf).Distinct().Order()];

        var fileSide = CountEvents("the file", file);
        var sourceSide = CountEvents("the source", source);
        var owedSide = sourceSide;
        if (promise is not null)
            owedSide = CountEvents($"the source within bound {promise.Bound}", owed);
        return [.. Excesses(fileSide, sourceSide), .. Excesses(owedSide, fileSide)];

        Side CountEvents(string name, Report sample) =>
            new(name, new EventCounts(sample, sampling.Shots, qubits, random));
    }

    private static IEnumerable<int> QubitsOf(Report sample) =>
        sample.Outcomes.SelectMany(outcome => outcome.State!.Qubits);

    /// <summary>Measures, for each event, how far the lower side is above the upper one.</summary>
    private IEnumerable<Excess> Excesses(Side lower, Side upper)
    {
        var shots = sampling.Shots;
        foreach (var (happened, inLower) in lower.Events.Counts)
        {
            // The event might have happened in any run that was not followed to its end.
            var inUpper = upper.Events.Counts.GetValueOrDefault(happened) + upper.Events.Unresolved;
            inUpper = Math.Min(inUpper, shots);
            var ofEvent = Surprise(inLower, inUpper);
            var ofComplement = Surprise(shots - inUpper, shots - inLower);
            var surprise = Math.Max(ofEvent, ofComplement);
            yield return new Excess(happened, lower.Name, inLower, upper.Name, inUpper, surprise);
        }
    }

    /// <summary>
    /// −ln of Chernoff's bound on the chance that two equal samples split some runs this unevenly.
    /// </summary>
    private static double Surprise(long more, long fewer)
    {
        if (more <= fewer)
            return 0;
        return Term(more) + Term(fewer);

        double Term(long count)
        {
            if (count == 0)
                return 0;
            return count * Math.Log(2.0 * count / (more + fewer));
        }
    }

    private Verification Decide(Excess worst, double threshold, double unresolved, Report file)
    {
        var distance = Math.Max(0, (double)(worst.InLower - worst.InUpper) / sampling.Shots);
        if (worst.Surprise > threshold)
            return new Verification(Verdict.Different, distance, worst.ToString());
        if (unresolved > 0)
            return Verification.Unfinished(distance, unresolved);

        // This is the surprise of an event that happens always on one side and never on the other.
        var maxSurprise = sampling.Shots * Math.Log(2);
        if (maxSurprise <= threshold)
            return new Verification(Verdict.Inconclusive, distance, "so few shots could not show any fault");

        if (file.Overflow > 0)
            return new Verification(Verdict.Bounded, distance, Witness: null);
        return new Verification(Verdict.Equal, distance, Witness: null);
    }

    private sealed record Side(string Name, EventCounts Events);

    /// <summary>An event's counts on the side that should be lower, and on the other.</summary>
    private sealed record Excess(
        SampledEvent Event,
        string LowerName,
        long InLower,
        string UpperName,
        long InUpper,
        double Surprise
    )
    {
        public override string ToString() =>
            $"{Event}, in {InLower} shots of {LowerName} and {InUpper} of {UpperName}";
    }
}
