using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Finds the exact distribution of a machine's results. All branches move together, from one measurement to the next, and those that
/// reach the same classical configuration merge, so cost follows the number of distinct stores and not the number of measurements.
/// </summary>
internal abstract class Explorer<TConfiguration>(long maxSteps, int counters = 0)
    where TConfiguration : notnull
{
    /// <summary>A branch that does not measure pauses after this many steps, so that cycles show.</summary>
    protected const int StepsPerTurn = 4096;

    private const double NegligibleBranch = 1e-18;
    private const double NegligibleRest = 1e-13;
    private const int MostBranches = 200_000;

    /// <summary>Measuring and merging a state is as much work as this many classical steps.</summary>
    private const int MeasurementCost = 40;

    private readonly Dictionary<string, Outcome> outcomes = [];
    private Dictionary<TConfiguration, QuantumState> next = [];
    private readonly double[] tallies = new double[counters];
    private PriorityQueue<TConfiguration, TConfiguration> queue = new();
    private Dictionary<TConfiguration, QuantumState> current = [];
    private TConfiguration position = default!;
    private double invalid;
    private double pruned;
    private double aborted;
    private double overflowed;
    private double unresolved;
    private long measurements;

    protected long Steps { get; set; }

    protected Report Explore(TConfiguration start, QuantumState state)
    {
        queue = new(Comparer<TConfiguration>.Create(Order));
        next[start] = state;
        var (saved, measuredThen, diverged) = (new Dictionary<TConfiguration, QuantumState>(), 0L, 0.0);
        for (var round = 1; Running() > NegligibleRest && Steps < maxSteps && next.Count + outcomes.Count < MostBranches; round++)
        {
            // Brent's cycle test. Coming back to the same configurations proves divergence if the states came back too,
            // or if nothing was measured on the way, since only a measurement lets a state steer the program.
            if (next.Count == saved.Count && next.Keys.All(saved.ContainsKey) && (measurements == measuredThen || Repeats(saved)))
            {
                (diverged, next) = (Running(), []);
                break;
            }

            if (int.IsPow2(round))
                (saved, measuredThen) = (next.ToDictionary(branch => branch.Key, branch => branch.Value.Clone()), measurements);
            if (HasSeenEnough(outcomes.Values, Running()))
                break;
            (current, next) = (next, []);
            queue.EnqueueRange(current.Keys.Select(configuration => (configuration, configuration)));
            while (queue.TryDequeue(out var configuration, out position!) && current.Remove(configuration, out var branch))
                Advance(configuration, branch);
        }

        var listed = outcomes.Values.Select(outcome => outcome with { Probability = outcome.State!.Probability });
        return new(
            [
                .. listed
                    .OrderByDescending(outcome => Math.Round(outcome.Probability, 12))
                    .ThenBy(outcome => outcome.Key, StringComparer.Ordinal),
            ],
            aborted,
            diverged,
            unresolved + Running()
        )
        {
            Overflow = overflowed,
            Invalid = invalid,
            Pruned = pruned,
            Tallies = [.. tallies],
        };
    }

    /// <summary>Moves one branch on, and hands each successor to <see cref="Pause"/>, <see cref="Halt"/> or <see cref="Abort"/>.</summary>
    protected abstract void Advance(TConfiguration configuration, QuantumState state);

    protected IEnumerable<(bool Value, QuantumState State)> Measure(QuantumState state, int qubit)
    {
        measurements++;
        Steps += MeasurementCost;
        return state.Measure(qubit);
    }

    protected void Pause(TConfiguration configuration, QuantumState state)
    {
        if (state.Probability < NegligibleBranch)
            unresolved += state.Probability;
        else if (Order(configuration, position) > 0 is var ahead && (ahead ? current : next) is var waiting && !waiting.TryAdd(configuration, state))
            waiting[configuration].Add(state);
        else if (ahead)
            queue.Enqueue(configuration, configuration);
    }

    /// <summary>A round moves branches in this order, lowest first. One that pauses at a higher order moves again in the same round.</summary>
    protected virtual int Order(TConfiguration first, TConfiguration second) => 0;

    /// <summary>No other branch waits, so pausing would merge nothing.</summary>
    protected bool IsAlone => current.Count + next.Count == 0;

    /// <summary>Asked between rounds. On true, what is still running is reported as unresolved.</summary>
    protected virtual bool HasSeenEnough(IReadOnlyCollection<Outcome> results, double running) => false;

    protected IEnumerable<(bool[] Values, QuantumState State)> Measure(QuantumState state, IReadOnlyList<int> qubits)
    {
        measurements++;
        Steps += MeasurementCost;
        return state.Measure(qubits);
    }

    /// <summary>Adds to a counter on the runs of this branch.</summary>
    protected void Tally(int counter, QuantumState state, double amount = 1) => tallies[counter] += amount * state.Probability;

    protected void Invalid(QuantumState state) => invalid += state.Probability;

    protected void Prune(QuantumState state) => pruned += state.Probability;

    protected void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state)
    {
        Outcome outcome = new(values, state.Probability, state);
        if (!outcomes.TryAdd(outcome.Key, outcome))
            outcomes[outcome.Key].State!.Add(state);
    }

    protected void Abort(QuantumState state) => aborted += state.Probability;

    protected void Overflow(QuantumState state) => overflowed += state.Probability;

    private double Running() => next.Values.Sum(state => state.Probability);

    private bool Repeats(Dictionary<TConfiguration, QuantumState> saved) =>
        Math.Abs(saved.Values.Sum(state => state.Probability) - Running()) is var lost
        && lost <= 1e-14 * Running()
        && next.Sum(branch => branch.Value.CompareWith(saved[branch.Key]).Distance) <= 1e-14 * Running();
}
