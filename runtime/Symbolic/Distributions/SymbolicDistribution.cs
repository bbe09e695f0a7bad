using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>The exact distribution of a Clifford program's classical result, of any size.</summary>
internal sealed class SymbolicDistribution
{
    /// <summary>The simulator can list the branches of this many fair coins, and not of one more.</summary>
    public const int MaxListedCoins = 18;

    /// <summary>Outcomes times features. A longer list would be gigabytes of text.</summary>
    private const long MaxListedFeatures = 30_000_000;
    private const long MaxSampledFeatures = 500_000_000;

    private readonly BitLogic logic;
    private readonly List<CliffordPath> paths;
    private readonly int firstVisible;
    private readonly List<Feature> features;
    private readonly Dictionary<Feature, int> positions;
    private readonly List<(CliffordPath Path, SolvedVector Vector)> halting;

    public SymbolicDistribution(BitLogic logic, List<CliffordPath> paths)
    {
        this.logic = logic;
        this.paths = paths;
        firstVisible = paths.Max(path => path.State.FirstUnusedCoin);

        var halts = paths.FindAll(path => path.Result.Ending == RunEnding.Halt);
        features = [.. halts.SelectMany(path => path.Result.Features.Keys).Distinct()];
        positions = features.Index().ToDictionary(each => each.Item, each => each.Index);
        halting = halts.ConvertAll(path => (path, Solve(path, features)));
    }

    /// <summary>There are at least 2 to this many results.</summary>
    public int FreeBits => halting.Select(each => each.Vector.FreePositions.Count).DefaultIfEmpty().Max();

    public bool HasQubits => halting.Exists(each => each.Path.Result.Qubits.Count > 0);

    public bool CanAbort => paths.Exists(path => path.Result.Ending == RunEnding.Abort);

    /// <summary>Whether the results are certainly too many for the simulator to list.</summary>
    public bool IsHuge => FreeBits > MaxListedCoins;

    /// <summary>A report of all that does not halt.</summary>
    public Report Endings =>
        new([], ProbabilityOf(RunEnding.Abort), Diverge: 0, Unresolved: 0)
        {
            Overflow = ProbabilityOf(RunEnding.Overflow),
        };

    /// <summary>
    /// The distribution with the inputs in |0⟩. Null if the method does not apply, or if so few
    /// outcomes are random that the simulator, which also gives states, does as well.
    /// </summary>
    public static SymbolicDistribution? OfWide(ISymbolicProgram program) =>
        DeclinedException.OrNull(() =>
        {
            BitLogic logic = new();
            var paths = CliffordPath.AllOf(program, logic, asChannel: false);
            if (paths.TrueForAll(path => path.State.RandomOutcomes <= MaxListedCoins))
                return null;
            return new SymbolicDistribution(logic, paths);
        });

    public double ProbabilityOf(RunEnding ending)
    {
        var ended = paths.Where(path => path.Result.Ending == ending);
        return ended.Aggregate(Dyadic.Zero, (sum, path) => sum + path.Coins.Probability).ToDouble();
    }

    /// <summary>The probability that a run halts with a variable at a value.</summary>
    public double ProbabilityOf(string variable, string text)
    {
        var asked = features.FindAll(feature => feature.IsOf(variable));
        var total = Dyadic.Zero;
        foreach (var (path, _) in halting)
        {
            var holding = path.Result.Notation.Parse(variable, text).Select(AsQubitIfOne).ToHashSet();
            if (!holding.IsSubsetOf(asked))
                continue;

            bool[] value = [.. asked.Select(holding.Contains)];
            total += path.Coins.Probability * Solve(path, asked).ProbabilityOf(value);
        }

        return total.ToDouble();
    }

    /// <summary>
    /// Whether each feature holds of a result with no qubits, in the order of <see cref="Summarise()"/>.
    /// Null if it has a feature that no run has.
    /// </summary>
    public bool[]? AnswersOf(IEnumerable<(string Name, string Text)> values)
    {
        if (halting is not [var (path, _), ..])
            return null;

        var answers = new bool[features.Count];
        var holding = values.SelectMany(value => path.Result.Notation.Parse(value.Name, value.Text));
        foreach (var feature in holding)
        {
            if (!positions.TryGetValue(feature, out var position))
                return null;
            answers[position] = true;
        }

        return answers;
    }

    /// <summary>False only if no run has a result with these answers.</summary>
    public bool Allows(bool[] answers) => halting.Exists(each => each.Vector.Allows(answers));

    /// <summary>A line for each feature, from left to right.</summary>
    public List<BitSummary> Summarise() => [.. features.Select(Summarise)];

    /// <summary>Every result, without its state. Null if there are too many.</summary>
    public Report? TryList()
    {
        var maxCount = Math.Min(1 << MaxListedCoins, MaxListedFeatures / (features.Count + 1));
        if (Math.Pow(2, FreeBits) > maxCount)
            return null;
        return DeclinedException.OrNull(() => List(maxCount));
    }

    /// <summary>Whether the text of so many different results is of a size to keep.</summary>
    public bool CanSample(int shots) => (long)shots * features.Count <= MaxSampledFeatures;

    /// <summary>The results of some runs, without their states.</summary>
    public Report Sample(int shots, Random random)
    {
        Shots left = new(shots, 1, random);
        Dictionary<string, Outcome> outcomes = [];
        foreach (var (path, vector) in halting)
        {
            for (var count = left.Take(path.Coins.Probability.ToDouble()); count > 0; count--)
            {
                var outcome = OutcomeOf(path, vector.Draw(random), 0);
                var seen = 1 + (outcomes.GetValueOrDefault(outcome.Key)?.Count ?? 0);
                outcomes[outcome.Key] = outcome with { Count = seen, Probability = (double)seen / shots };
            }
        }

        double Frequency(RunEnding ending) => (double)left.Take(ProbabilityOf(ending)) / shots;
        return new(Report.Ranked(outcomes.Values), Frequency(RunEnding.Abort), Diverge: 0, Unresolved: 0)
        {
            Overflow = Frequency(RunEnding.Overflow),
            Shots = shots,
        };
    }

    /// <summary>In text, a qubit looks like a constructor with no fields.</summary>
    private Feature AsQubitIfOne(Feature parsed)
    {
        if (parsed.Name.StartsWith('q') && !positions.ContainsKey(parsed))
            return new(parsed.Place, FeatureKind.Qubit);
        return parsed;
    }

    private SolvedVector Solve(CliffordPath path, List<Feature> asked)
    {
        Bit[] vector = [.. asked.Select(feature => path.Result.Features.GetValueOrDefault(feature))];
        return new(logic, vector, firstVisible);
    }

    private Report? List(long maxCount)
    {
        // Counting first is far cheaper than printing a list that proves too long.
        var values = from each in halting from value in each.Vector.Values() select (each.Path, value);
        if (values.Skip((int)maxCount).Any())
            return null;

        Dictionary<string, Outcome> outcomes = [];
        foreach (var (path, (value, probability)) in values)
        {
            var outcome = OutcomeOf(path, value, (path.Coins.Probability * probability).ToDouble());
            var earlier = outcomes.GetValueOrDefault(outcome.Key)?.Probability ?? 0;
            outcomes[outcome.Key] = outcome with { Probability = earlier + outcome.Probability };
        }

        return Endings with
        {
            Outcomes = Report.Ranked(outcomes.Values),
        };
    }

    private Outcome OutcomeOf(CliffordPath path, bool[] value, double probability)
    {
        WorkScope.ThrowIfCancelled();
        var holding = features.Where((_, position) => value[position]);
        return new(path.Result.Notation.Print(holding), probability);
    }

    private BitSummary Summarise(Feature feature, int position)
    {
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
            Sources = sources,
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
