using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// All the branches of an exact run, merged by configuration. A round moves them in the machine's order. A branch that pauses further on
/// moves again in the same round, and one that goes back waits for the next.
/// </summary>
internal class Frontier<TConfiguration>(IMachine<TConfiguration> machine, long lastStep, int maxBranches)
    : Ledger<TConfiguration>(machine.Counters)
    where TConfiguration : notnull
{
    public const double NegligibleBranch = 1e-18;
    private const int MovesPerHeapCheck = 256;

    private readonly Dictionary<string, Outcome> outcomes = [];
    private readonly PriorityQueue<TConfiguration, TConfiguration> queue = new(machine);
    private readonly WorkScope supervisor = WorkScope.Current;
    private Dictionary<TConfiguration, QuantumState> moving = [];
    private TConfiguration position = default!;
    private HashSet<TConfiguration>? solved;
    private long moves;

    /// <summary>The branches of the next round.</summary>
    public Dictionary<TConfiguration, QuantumState> Waiting { get; } = [];

    public IReadOnlyCollection<Outcome> Outcomes => outcomes.Values;

    /// <inheritdoc cref="Report.Rounding"/>
    public double Rounding { get; set; }

    public double Running => Waiting.Values.Sum(state => state.Probability);

    /// <summary>Where a branch pauses decides where its round ends, so solving a loop needs lone branches to pause as others do.</summary>
    public bool AlwaysPauses { get; set; }

    public override bool IsAlone => !AlwaysPauses && moving.Count + Waiting.Count == 0;

    /// <summary>Never while a solved loop is moving, as its weights are not probabilities and cannot be left unresolved.</summary>
    public override bool IsFull => solved is null && (machine.Steps >= lastStep || Branches >= maxBranches);

    private int Branches => moving.Count + Waiting.Count + outcomes.Count;

    /// <summary>Moves these branches, which must not be waiting, through one round.</summary>
    public void Move(IEnumerable<KeyValuePair<TConfiguration, QuantumState>> branches)
    {
        moving = new(branches);
        foreach (var configuration in moving.Keys)
            queue.Enqueue(configuration, configuration);
        while (queue.TryDequeue(out position!, out _) && moving.Remove(position, out var state))
        {
            if (IsFull)
                End(Ending.Unresolved, state);
            else
                machine.Advance(position, state, this);
            if (++moves % MovesPerHeapCheck == 0)
                supervisor.CheckHeap(Branches);
        }
    }

    /// <summary>Moves the summed states of a solved loop, dropping what comes back to it, which the sum has counted.</summary>
    public void MoveOnce(Dictionary<TConfiguration, QuantumState> visits, HashSet<TConfiguration> loop)
    {
        solved = loop;
        Move(visits);
        solved = null;
    }

    public override void Pause(TConfiguration configuration, QuantumState state)
    {
        var isAhead = machine.Compare(configuration, position) > 0;
        if (!isAhead && solved?.Contains(configuration) == true)
            return;
        var branches = isAhead ? moving : Waiting;
        if (state.Probability < NegligibleBranch)
            End(Ending.Unresolved, state);
        else if (!branches.TryAdd(configuration, state))
            branches[configuration].Add(state);
        else if (isAhead)
            queue.Enqueue(configuration, configuration);
    }

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state)
    {
        Outcome outcome = new(values, state.Probability, state);
        if (!outcomes.TryAdd(outcome.Key, outcome))
            outcomes[outcome.Key].State!.Add(state);
    }

    public Report Close()
    {
        End(Ending.Unresolved, Running);
        var merged = outcomes.Values.Select(outcome =>
            outcome with
            {
                Probability = outcome.State!.Probability,
            }
        );
        return Close(merged) with { Rounding = Rounding };
    }
}
