using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// Runs two programs on the same coins, and splits both wherever either must know an outcome. A
/// path stops where both come to the head of a loop. If they have been there before in the same
/// configurations, it goes no further, so a loop that measures until some outcome is a cycle.
/// </summary>
internal sealed class PathGraph(ISymbolicProgram first, ISymbolicProgram second, BitLogic logic)
{
    /// <summary>From one cut point. Each costs a run of both programs.</summary>
    private const int MaxSplits = 256;

    /// <summary>A loop that counts its iterations never comes back to a configuration.</summary>
    private const int MaxCutPoints = 300;

    private const int MaxEdges = 2000;

    private readonly StepBudget firstBudget = new(first.MaxSteps);
    private readonly StepBudget secondBudget = new(second.MaxSteps);
    private readonly Dictionary<CutKey, CutPoint> known = [];
    private int edgeCount;

    /// <inheritdoc cref="Recorder.AsChannel"/>
    public required bool AsChannel { get; init; }

    /// <inheritdoc cref="Recorder.DecidesConditions"/>
    public bool DecidesConditions { get; init; }

    /// <summary>The start is first.</summary>
    public List<CutPoint> CutPoints { get; } = [new(PathCoins.AllFair, null, null)];

    /// <summary>Whether some path has come back to a cut point that was found no later than its own.</summary>
    public bool MayCycle { get; private set; }

    /// <exception cref="DeclinedException">There are too many paths, or they end differently.</exception>
    public void Explore()
    {
        for (var next = 0; next < CutPoints.Count; next++)
        {
            var from = CutPoints[next];
            foreach (
                var path in PathExplorer.Explore(logic, coins => Follow(from, coins), MaxSplits, from.Coins)
            )
                Add(from, path);
            MayCycle |= from.Edges.Exists(edge => edge.Target?.Measurements <= from.Measurements);
        }
    }

    /// <summary>One side may have an iteration written out before its loop, so the other must pass a head.</summary>
    private Path Follow(CutPoint from, PathCoins coins)
    {
        var one = Record(first, firstBudget, from.First, from.Measurements + 1);
        var other = Record(second, secondBudget, from.Second, from.Measurements + 1);
        while (StopOf(one) != StopOf(other))
        {
            if (StopOf(one) < StopOf(other))
                one = Record(first, firstBudget, from.First, StopOf(other));
            else
                other = Record(second, secondBudget, from.Second, StopOf(one));
        }

        Path path = new(coins, one, other);
        if (one.Arrival is not null)
            DecideAccumulators(from, path);
        return path;

        Recording Record(ISymbolicProgram program, StepBudget budget, Arrival? start, int minMeasurements)
        {
            Recorder recorder = new(logic, coins, start)
            {
                AsChannel = AsChannel,
                DecidesConditions = DecidesConditions,
                MinMeasurements = minMeasurements,
            };
            return recorder.Record(program, budget);
        }

        static int StopOf(Recording side) => side.Arrival?.Measurements ?? int.MaxValue;
    }

    /// <summary>A bit that takes in new outcomes in each iteration recurs only as a value.</summary>
    private void DecideAccumulators(CutPoint from, Path path)
    {
        foreach (var bit in path.LiveBits.Where(bit => !bit.IsConstant))
        {
            var coins = Support.Of(logic, bit);
            if (coins[0] < from.Measurements && coins[^1] >= from.Measurements)
                logic.Decide(bit);
        }
    }

    private void Add(CutPoint from, Path path)
    {
        var ending = path.First.Result?.Ending;
        if (ending != path.Second.Result?.Ending || ending is RunEnding.Overflow or RunEnding.Invalid)
            throw new DeclinedException("some runs do not end in the same way on both sides");

        // If all the other runs agree, then so does the probability that is left for these.
        if (ending == RunEnding.Abort)
            return;
        if (path.First.Result?.Qubits.Count != path.Second.Result?.Qubits.Count)
            throw new DeclinedException("the results have different numbers of qubits");
        if (++edgeCount > MaxEdges)
            throw PathExplorer.TooManyPaths();

        var shared = Support.Of(logic, [.. DecidingBits(path), .. path.LiveBits]);
        from.Edges.Add(new(path.First, path.Second, shared, TargetOf(path)));
    }

    /// <summary>The fixed coins, and what each is fixed to. Both sides must have made them all.</summary>
    private static List<Bit> DecidingBits(Path path)
    {
        var made = Enumerable.Range(0, Math.Min(path.First.Measurements, path.Second.Measurements));
        List<int> decided = [.. made.Where(coin => path.Coins[coin] != Bit.Coin(coin))];
        if (decided.Count != path.Coins.FixedCount)
            throw new DeclinedException("one side branches on a measurement that the other does not make");
        return [.. decided.Select(Bit.Coin), .. decided.Select(coin => path.Coins[coin])];
    }

    private CutPoint? TargetOf(Path path)
    {
        if (path.First.Arrival is not { } one || path.Second.Arrival is not { } other)
            return null;

        CutKey key = new(one, other, logic);
        if (known.TryGetValue(key, out var target))
            return target;
        if (CutPoints.Count > MaxCutPoints)
            throw new DeclinedException("it has a loop that does not come back to a configuration");

        target = new(path.Coins, one, other);
        known[key] = target;
        CutPoints.Add(target);
        return target;
    }

    private sealed record Path(PathCoins Coins, Recording First, Recording Second)
    {
        /// <summary>Those of both configurations, if it stops at a loop.</summary>
        public IEnumerable<Bit> LiveBits =>
            [.. First.Arrival?.Configuration.Bits ?? [], .. Second.Arrival?.Configuration.Bits ?? []];
    }
}
