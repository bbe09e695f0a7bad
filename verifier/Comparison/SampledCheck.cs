using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// The order of <see cref="BoundedCheck"/>, tested on samples: no event may be clearly likelier in the cut-off source than in the file,
/// or in the file than in the source. It needs only the branches that the shots take.
/// </summary>
internal sealed class SampledCheck(
    Func<CutOff?, Sampling, Report> interpret,
    Func<Sampling, Report> simulate,
    Sampling sampling
)
{
    /// <summary>The most probability of calling a correct file different.</summary>
    private const double FalseAlarm = 1e-6;

    private readonly Random random = new(sampling.Seed);

    /// <summary><paramref name="promise"/> is null for a file that cannot overflow.</summary>
    public Verification Run(CutOff? promise)
    {
        var (file, source) = (simulate(NextSample()), interpret(null, NextSample()));
        var owed = promise is null ? source : interpret(promise, NextSample());
        if (promise?.LimitsRounds == true)
            owed = owed with { Diverge = 0 };

        int[] qubits = [.. new[] { file, source, owed }.SelectMany(QubitsOf).Distinct().Order()];
        SampledEvents EventsOf(Report sample) => new(sample, sampling.Shots, qubits, random);
        var (inFile, inSource) = (EventsOf(file), EventsOf(source));
        var inOwed = promise is null ? inSource : EventsOf(owed);
        var owedName = promise is null ? "the source" : $"the source within bound {promise.Bound}";
        var excesses = Excesses(inFile, inSource, "the file", "the source").ToList();
        excesses.AddRange(Excesses(inOwed, inFile, owedName, "the file"));

        // Each event is tested together with its opposite, and all share the chance of a false alarm.
        var threshold = Math.Log(2 * excesses.Count / FalseAlarm);
        var worst = excesses.MaxBy(excess => excess.Surprise)!;
        var distance = Math.Max(0, (double)(worst.More - worst.Fewer) / sampling.Shots);
        var unresolved = Math.Max(file.Unresolved, owed.Unresolved);
        var result =
            worst.Surprise > threshold ? new(Verdict.Different, distance, worst.ToString())
            : unresolved > 0 ? Verification.Unfinished(distance, unresolved)
            : sampling.Shots * Math.Log(2) <= threshold
                ? new(Verdict.Inconclusive, distance, "so few shots could not show any fault")
            : new(file.Overflow > 0 ? Verdict.Bounded : Verdict.Equal, distance, null);
        result = result with { Shots = sampling.Shots, Overflow = file.Overflow, Bound = promise?.Bound };
        var resolution = Math.Min(1, Math.Sqrt(2 * threshold / sampling.Shots));
        return result.Passes
            ? result.WithNote(
                $"a sampled check is no proof: a fault can pass if it moves no tested probability by {resolution:G2}"
            )
            : result;
    }

    private static IEnumerable<int> QubitsOf(Report sample) =>
        sample.Outcomes.SelectMany(outcome => outcome.State!.Qubits);

    /// <summary>−ln of Chernoff's bound on so uneven a split of the runs between two equal samples.</summary>
    private static double Surprise(long more, long fewer)
    {
        double Term(long count) => count == 0 ? 0 : count * Math.Log(2.0 * count / (more + fewer));
        return more > fewer ? Term(more) + Term(fewer) : 0;
    }

    private Sampling NextSample() => new(sampling.Shots, random.Next(), KeepsStatesApart: true);

    private IEnumerable<Excess> Excesses(
        SampledEvents lower,
        SampledEvents upper,
        string lowerName,
        string upperName
    )
    {
        foreach (var (happened, more) in lower.Counts)
        {
            // A run that was not followed to its end might have been one of them.
            var fewer = upper.Counts.GetValueOrDefault(happened) + upper.Unresolved;
            var surprise = Math.Max(
                Surprise(more, fewer),
                Surprise(sampling.Shots - fewer, sampling.Shots - more)
            );
            yield return new(happened, more, lowerName, fewer, upperName, surprise);
        }
    }

    private sealed record Excess(
        SampledEvent Event,
        long More,
        string MoreIn,
        long Fewer,
        string FewerIn,
        double Surprise
    )
    {
        public override string ToString() => $"{Event}, in {More} shots of {MoreIn} and {Fewer} of {FewerIn}";
    }
}
