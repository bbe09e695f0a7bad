using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>One result. Its state holds its qubits as 0, 1, ..., and any reference qubits.</summary>
internal sealed record Outcome(
    ImmutableArray<(string Name, string Text)> Values,
    double Probability,
    QuantumState? State = null,
    long? Count = null
)
{
    public string Key { get; } = string.Join(", ", Values.Select(value => $"{value.Name} = {value.Text}"));
}

/// <summary>Where the probability of a run goes.</summary>
internal sealed record Report(
    ImmutableArray<Outcome> Outcomes,
    double Abort,
    double Diverge,
    double Unresolved
)
{
    public double Overflow { get; init; }

    /// <summary>Runs whose result is no value of its type, as noise can cause.</summary>
    public double Invalid { get; init; }

    /// <summary>The expected value of each counter that the machine kept.</summary>
    public ImmutableArray<double> Tallies { get; init; } = [];

    /// <summary>How far rounding may have moved the result, in trace distance, where solved loops turn a state very many times.</summary>
    public double Rounding { get; init; }

    /// <summary>The number of runs, if this is a sample and its probabilities are frequencies.</summary>
    public int? Shots { get; init; }

    public double Halt => Outcomes.Sum(outcome => outcome.Probability);

    public double Total => Halt + Abort + Diverge + Overflow + Invalid + Unresolved;

    public bool ReachedLimit => Unresolved >= 1e-10;

    /// <summary>The likeliest first.</summary>
    public static ImmutableArray<Outcome> Ranked(IEnumerable<Outcome> outcomes) =>
        [
            .. outcomes
                .OrderByDescending(each => Math.Round(each.Probability, 12))
                .ThenBy(each => each.Key, StringComparer.Ordinal),
        ];

    /// <summary>Draws shots from this distribution, in a time that does not depend on their number.</summary>
    public Report Sample(int shots, int seed)
    {
        Shots left = new(shots, Total, new(seed));
        double Draw(double probability) => (double)left.Take(probability) / shots;
        var counts = Outcomes.Select(outcome => left.Take(outcome.Probability));
        var drawn = Outcomes.Zip(counts, (outcome, count) =>
            outcome with
            {
                Count = count,
                Probability = (double)count / shots,
            }
        );
        return new(
            [.. drawn.Where(outcome => outcome.Count > 0)],
            Draw(Abort),
            Draw(Diverge),
            Draw(Unresolved)
        )
        {
            Overflow = Draw(Overflow),
            Invalid = Draw(Invalid),
            Tallies = Tallies,
            Shots = shots,
        };
    }
}
