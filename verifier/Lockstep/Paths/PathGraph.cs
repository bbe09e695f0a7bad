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
internal sealed class PathGraph(ISymbolicProgram first, ISymbolicProgram second, RecordingOptions options)
{
    /// <summary>From one cut point. Each costs a run of both programs.</summary>
    private const int MaxSplits = 256;

    /// <summary>A loop that counts its iterations never comes back to a configuration.</summary>
    private const int MaxCutPointsOfLoop = 300;

    private const int MaxEdges = 2000;

    private readonly BitLogic logic = new();
    private readonly StepBudget firstBudget = new(first.MaxSteps);
    private readonly StepBudget secondBudget = new(second.MaxSteps);
    private readonly Dictionary<CutKey, CutPoint> known = [];
    private int edgeCount;
    private bool hasAborts;

    public BitLogic Logic => logic;

    /// <summary>What the second side does on each path that overflows, and how many outcomes choose it.</summary>
    public List<(Segment Segment, int FixedCoins)> Overflows { get; } = [];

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
            var paths = PathExplorer.Explore(logic, coins => Follow(from, coins), MaxSplits, from.Coins);
            foreach (var path in paths)
                Add(from, path);
            MayCycle |= from.Edges.Exists(edge => edge.Target?.Measurements <= from.Measurements);
        }

        if (hasAborts && Overflows.Count > 0)
            throw new DeclinedException("nothing shows which runs abort and which overflow");
    }

    /// <summary>One side may have an iteration written out before its loop, so the other must pass a head.</summary>
    private Path Follow(CutPoint from, PathCoins coins)
    {
        // A file that promises only so many iterations has no loop to stop at.
        var firstStop = options.PromisedIterations is null ? from.Measurements + 1 : int.MaxValue;
        var one = RecordFirst(firstStop, options.PromisedIterations);
        var other = RecordSecond(firstStop);
        while (StopOf(one) != StopOf(other))
        {
            if (StopOf(one) < StopOf(other))
                one = RecordFirst(StopOf(other), options.PromisedIterations);
            else
                other = RecordSecond(StopOf(one));
        }

        // A file may deliver more than it has promised.
        if (one.Result?.Ending == RunEnding.Overflow && other.Result?.Ending != RunEnding.Overflow)
            one = RecordFirst(int.MaxValue, maxIterations: null);

        Path path = new(coins, one, other);
        if (one.Arrival is not null)
            DecideAccumulators(from, path);
        return path;

        Recording RecordFirst(int minMeasurements, long? maxIterations) =>
            NewRecorder(coins, from.First, minMeasurements, maxIterations).Record(first, firstBudget);

        Recording RecordSecond(int minMeasurements) =>
            NewRecorder(coins, from.Second, minMeasurements, null).Record(second, secondBudget);

        static int StopOf(Recording side) => side.Arrival?.Measurements ?? int.MaxValue;
    }

    private Recorder NewRecorder(PathCoins coins, Arrival? start, int minMeasurements, long? maxIterations) =>
        new(logic, coins, start, options)
        {
            MinMeasurements = minMeasurements,
            MaxIterations = maxIterations ?? long.MaxValue,
        };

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
        if (ending != path.Second.Result?.Ending || ending == RunEnding.Invalid)
            throw new DeclinedException("some runs do not end in the same way on both sides");
        if (ending == RunEnding.Overflow)
        {
            AddOverflow(from, path);
            return;
        }

        // If all the other runs agree, then so does the probability that is left for these.
        if (ending == RunEnding.Abort)
        {
            hasAborts = true;
            return;
        }

        if (path.First.Result?.Qubits.Count != path.Second.Result?.Qubits.Count)
            throw new DeclinedException("the results have different numbers of qubits");
        if (++edgeCount > MaxEdges)
            throw PathExplorer.TooManyPaths();

        var shared = Support.Of(logic, [.. DecidingBits(path), .. path.LiveBits]);
        from.Edges.Add(new(path.First, path.Second, shared, TargetOf(path)));
    }

    private void AddOverflow(CutPoint from, Path path)
    {
        if (options.PromisedIterations is null || from.First is not null)
            throw new DeclinedException("it overflows");

        Segment segment = new(path.Second.Steps, path.Second.Inputs, Outputs: [], Results: []);
        Overflows.Add((segment, path.Coins.FixedCount));
    }

    /// <summary>The fixed coins, and what each is fixed to. Both sides must have made them all.</summary>
    private static List<Bit> DecidingBits(Path path)
    {
        var made = Enumerable.Range(0, Math.Min(path.First.Measurements, path.Second.Measurements));
        var coins = path.Coins;
        var decided = made.Where(coin => coins[coin] != Bit.Coin(coin)).ToList();
        if (decided.Count != coins.FixedCount)
            throw new DeclinedException("one side branches on a measurement that the other does not make");

        var values = decided.Select(coin => coins[coin]);
        return [.. decided.Select(Bit.Coin), .. values];
    }

    private CutPoint? TargetOf(Path path)
    {
        if (path.First.Arrival is not { } one || path.Second.Arrival is not { } other)
            return null;

        CutKey key = new(one, other, logic);
        if (known.TryGetValue(key, out var target))
            return target;
        if (CutPoints.Count(IsAtSameHeads) >= MaxCutPointsOfLoop)
            throw new DeclinedException("it has a loop that does not come back to a configuration");

        target = new(path.Coins, one, other);
        known[key] = target;
        CutPoints.Add(target);
        return target;

        bool IsAtSameHeads(CutPoint point) =>
            point.First?.Head == one.Head && point.Second?.Head == other.Head;
    }

    private sealed record Path(PathCoins Coins, Recording First, Recording Second)
    {
        /// <summary>Those of both configurations, if it stops at a loop.</summary>
        public IEnumerable<Bit> LiveBits => BitsOf(First).Concat(BitsOf(Second));

        private static List<Bit> BitsOf(Recording side) => side.Arrival?.Configuration.Bits ?? [];
    }
}
