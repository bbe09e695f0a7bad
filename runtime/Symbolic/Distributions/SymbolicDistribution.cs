using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>The exact distribution of a Clifford program's classical result, of any size.</summary>
internal sealed class SymbolicDistribution
{
    private readonly BitLogic logic;
    private readonly List<CliffordPath> paths;
    private readonly List<Feature> features;
    private readonly List<(CliffordPath Path, SolvedVector Vector)> halting = [];

    public SymbolicDistribution(BitLogic logic, List<CliffordPath> paths)
    {
        this.logic = logic;
        this.paths = paths;
        var halts = paths.FindAll(path => path.Result.Ending == RunEnding.Halt);
        features = [.. halts.SelectMany(path => path.Result.Features.Keys).Distinct()];

        var firstVisible = paths.Max(path => path.State.FirstUnusedCoin);
        foreach (var path in halts)
        {
            Bit[] vector = [.. features.Select(feature => path.Result.Features.GetValueOrDefault(feature))];
            halting.Add((path, new(logic, vector, firstVisible)));
        }
    }

    /// <summary>All that can be asked of a result that halts.</summary>
    public IReadOnlyList<Feature> Features => features;

    /// <summary>There are at least 2 to this many results.</summary>
    public int FreeBits => halting.Select(each => each.Vector.FreePositions.Count).DefaultIfEmpty().Max();

    public double ProbabilityOf(RunEnding ending) => WeightOf(ending).ToDouble();

    /// <summary>False only if no run has a result with these answers to <see cref="Features"/>.</summary>
    public bool Allows(bool[] answers) => halting.Exists(each => each.Vector.Allows(answers));

    /// <summary>A line for each feature, in order.</summary>
    public List<BitSummary> Summarise() => [.. Enumerable.Range(0, features.Count).Select(Summarise)];

    /// <summary>The results without their states, or null if there are more than so many.</summary>
    public ImmutableArray<Outcome>? List(int maxCount)
    {
        if (Math.Pow(2, FreeBits) > maxCount)
            return null;

        Dictionary<string, Outcome> outcomes = [];
        foreach (var outcome in halting.SelectMany(each => OutcomesOf(each.Path, each.Vector)))
        {
            WorkScope.ThrowIfCancelled();
            var earlier = outcomes.GetValueOrDefault(outcome.Key)?.Probability ?? 0;
            outcomes[outcome.Key] = outcome with { Probability = earlier + outcome.Probability };
            if (outcomes.Count > maxCount)
                return null;
        }

        return Report.Ranked(outcomes.Values);
    }

    private IEnumerable<Outcome> OutcomesOf(CliffordPath path, SolvedVector vector)
    {
        foreach (var (value, probability) in vector.Values())
        {
            var values = path.Result.Print(features.Where((_, position) => value[position]));
            yield return new(values, (path.Coins.Probability * probability).ToDouble());
        }
    }

    private Dyadic WeightOf(RunEnding ending) =>
        paths
            .Where(path => path.Result.Ending == ending)
            .Aggregate(Dyadic.Zero, (sum, path) => sum + path.Coins.Probability);

    private BitSummary Summarise(int position)
    {
        var feature = features[position];
        var some = halting[0].Vector;
        var isAlike = halting.TrueForAll(each => each.Vector[position] == some[position]);
        if (isAlike && some[position].IsConstant)
            return new(feature, BitLaw.Constant, Convert.ToInt32(some[position].IsTrue));
        if (isAlike && some.IsFree(position))
            return new(feature, BitLaw.Fair, 0.5);
        if (!isAlike || some.ParityAt(position) is not { } sources)
            return new(feature, BitLaw.Other, MarginalOf(position));

        return new(feature, BitLaw.Parity, 0.5)
        {
            Sources = sources.ConvertAll(source => features[source]),
            IsNegated = some[position].ConstantTerm,
        };
    }

    private double MarginalOf(int position)
    {
        var total = Dyadic.Zero;
        foreach (var (path, vector) in halting)
            total += path.Coins.Probability * logic.Probability(vector[position]);
        return total.ToDouble() / ProbabilityOf(RunEnding.Halt);
    }
}
