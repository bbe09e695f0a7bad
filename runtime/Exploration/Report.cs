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
internal sealed record Report(ImmutableArray<Outcome> Outcomes, double Abort, double Diverge, double Unresolved)
{
    public double Overflow { get; init; }

    /// <summary>Runs whose result is no value of its type, as noise can cause.</summary>
    public double Invalid { get; init; }

    /// <summary>Runs that the machine chose not to follow.</summary>
    public double Pruned { get; init; }

    /// <summary>The expected value of each counter that the machine kept.</summary>
    public ImmutableArray<double> Tallies { get; init; } = [];

    public double Halt => Outcomes.Sum(outcome => outcome.Probability);

    public bool ReachedLimit => Unresolved >= 1e-10;

    /// <summary>Draws shots from this distribution.</summary>
    public Report Sample(int shots, int seed)
    {
        double[] edges = [.. Outcomes.Select(outcome => outcome.Probability), Overflow, Invalid, Abort, Diverge, Unresolved];
        for (var i = 1; i < edges.Length; i++)
            edges[i] += edges[i - 1];
        var (random, counts) = (new Random(seed), new long[edges.Length]);
        for (var shot = 0; shot < shots; shot++)
            counts[Array.BinarySearch(edges, random.NextDouble() * edges[^1]) is var at && at < 0 ? ~at : at]++;
        var seen = Outcomes.Zip(counts, (outcome, count) => outcome with { Count = count, Probability = (double)count / shots });
        return new(
            [.. seen.Where(outcome => outcome.Count > 0)],
            (double)counts[^3] / shots,
            (double)counts[^2] / shots,
            (double)counts[^1] / shots
        )
        {
            Overflow = (double)counts[^5] / shots,
            Invalid = (double)counts[^4] / shots,
        };
    }
}
