using Qplc.Language.Diagnostics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Reports;

/// <summary>Where the probability of a run goes.</summary>
/// <param name="Diverge">The probability that is proved to run for ever.</param>
/// <param name="Unresolved">The probability that was not followed to its end.</param>
internal sealed record Report(
    ImmutableArray<Outcome> Outcomes,
    double Abort,
    double Diverge,
    double Unresolved
)
{
    /// <summary>Less than this is left unresolved by runs that reach no limit.</summary>
    public const double NegligibleUnresolved = 1e-10;

    /// <summary>Probabilities that agree to this many places are ranked as equal.</summary>
    private const int RankingDigits = 12;

    /// <summary>The probability that a value outgrows the bound it was compiled for.</summary>
    public double Overflow { get; init; }

    /// <summary>The probability of a result that is no value of its type, as noise can cause.</summary>
    public double Invalid { get; init; }

    /// <summary>The expected value of each counter that the machine kept.</summary>
    public ImmutableArray<double> Tallies { get; init; } = [];

    /// <summary>
    /// How far rounding may have moved the result, in trace distance. It is not zero when a solved
    /// loop acts on a state in very many rounds, or when rotations are too small to apply.
    /// </summary>
    public double Rounding { get; init; }

    /// <summary>Why some probability is unresolved, if a limit other than that on work is a cause.</summary>
    public Diagnostic? Limit { get; init; }

    /// <summary>The number of shots, if this is a sample and its probabilities are frequencies.</summary>
    public int? Shots { get; init; }

    /// <summary>
    /// The number of input wires that began in Bell pairs, in an exact run. Each probability is then
    /// an average over all inputs.
    /// </summary>
    public int InputWires { get; init; }

    /// <summary>If there are such wires: the state of their references in each run that aborts.</summary>
    public ImmutableArray<QuantumState> AbortedBranches { get; init; } = [];

    /// <summary>The same for the runs that overflow.</summary>
    public ImmutableArray<QuantumState> OverflowedBranches { get; init; } = [];

    /// <summary>At least the probability that is unresolved on any one input.</summary>
    public double WorstUnresolved => Math.Min(1, Math.ScaleB(Unresolved, InputWires));

    public double Halt => Outcomes.Sum(outcome => outcome.Probability);

    public double Total => Halt + Abort + Diverge + Overflow + Invalid + Unresolved;

    public bool ReachedLimit => Unresolved >= NegligibleUnresolved;

    /// <summary>The likeliest first, and then in the order of their text.</summary>
    public static ImmutableArray<Outcome> Ranked(IEnumerable<Outcome> outcomes)
    {
        var ranked = outcomes
            .OrderByDescending(outcome => Math.Round(outcome.Probability, RankingDigits))
            .ThenBy(outcome => outcome.Key, StringComparer.Ordinal);
        return [.. ranked];
    }

    /// <summary>Draws shots from this distribution, in a time that barely grows with their number.</summary>
    public Report Sample(int shots, int seed)
    {
        Shots left = new(shots, Total, new(seed));
        List<Outcome> drawn = [];
        foreach (var outcome in Outcomes)
        {
            var count = left.Take(outcome.Probability);
            if (count > 0)
                drawn.Add(outcome with { Count = count, Probability = (double)count / shots });
        }

        return new([.. drawn], DrawFrequency(Abort), DrawFrequency(Diverge), DrawFrequency(Unresolved))
        {
            Overflow = DrawFrequency(Overflow),
            Invalid = DrawFrequency(Invalid),
            Tallies = Tallies,
            Shots = shots,
        };

        double DrawFrequency(double probability) => (double)left.Take(probability) / shots;
    }
}
