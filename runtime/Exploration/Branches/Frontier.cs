using Qplc.Language.Diagnostics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Branches;

/// <summary>All the branches of an exact run. Those with the same configuration merge.</summary>
/// <remarks>
/// A round moves the branches in the machine's order. One that pauses later in that order moves
/// again in the same round, and any other waits for the next. So the arms of an <c>if</c> meet again
/// within a round, and a round is usually one iteration of a loop.
/// </remarks>
/// <param name="lastStep">The count of the machine's steps at which it is full.</param>
internal class Frontier<TConfiguration>(IMachine<TConfiguration> machine, long lastStep, int maxBranches)
    : BranchSink<TConfiguration>(machine.Counters)
    where TConfiguration : notnull
{
    /// <summary>A branch that is less likely than this on every input is left unresolved.</summary>
    private const double NegligibleProbability = 1e-18;

    private readonly EndedBranches aborted = new();
    private readonly EndedBranches overflowed = new();
    private readonly Dictionary<string, Outcome> outcomes = [];
    private readonly PriorityQueue<TConfiguration, TConfiguration> queue = new(machine);

    /// <summary>The branches that have yet to move in this round.</summary>
    private Dictionary<TConfiguration, QuantumState> moving = [];

    /// <summary>The configuration of the branch that is moving now.</summary>
    private TConfiguration current = default!;

    /// <summary>The configurations of the solved loop that this round leaves, if it does.</summary>
    private HashSet<TConfiguration>? solvedLoop;

    /// <summary>The branches of the next round.</summary>
    public Dictionary<TConfiguration, QuantumState> Waiting { get; } = [];

    /// <inheritdoc cref="Report.InputWires"/>
    public int InputWires { get; set; }

    public override double NegligibleBranch => OnAverage(NegligibleProbability);

    public IReadOnlyCollection<Outcome> Outcomes => outcomes.Values;

    /// <inheritdoc cref="Report.Rounding"/>
    public double Rounding { get; set; }

    /// <inheritdoc cref="Report.Limit"/>
    public Diagnostic? Limit { get; set; }

    /// <summary>The probability of the waiting branches.</summary>
    public double Running => Waiting.Values.Sum(state => state.Probability);

    /// <summary>
    /// Makes a lone branch pause where it would among others. Solving a loop needs that, as a round
    /// must always end at the same configurations.
    /// </summary>
    public bool AlwaysPauses { get; set; }

    public override bool IsAlone => !AlwaysPauses && moving.Count + Waiting.Count == 0;

    /// <summary>
    /// It is never full while it leaves a solved loop. The weights of those states are expected
    /// numbers of visits, and not probabilities, so they cannot be left unresolved.
    /// </summary>
    public override bool IsFull =>
        solvedLoop is null && (machine.Steps >= lastStep || BranchCount >= maxBranches);

    public override int BranchCount => moving.Count + Waiting.Count + outcomes.Count;

    public override bool IsSolvingLoop => solvedLoop is not null;

    /// <summary>The average over all inputs of a probability that only one of them has.</summary>
    public double OnAverage(double probability) => Math.ScaleB(probability, -InputWires);

    /// <summary>Moves all the waiting branches through one round.</summary>
    public void MoveWaiting()
    {
        Dictionary<TConfiguration, QuantumState> branches = new(Waiting);
        Waiting.Clear();
        Move(branches);
    }

    /// <summary>Moves branches that are not waiting through one round. It empties the dictionary.</summary>
    public void Move(Dictionary<TConfiguration, QuantumState> branches)
    {
        moving = branches;
        foreach (var configuration in moving.Keys)
            queue.Enqueue(configuration, configuration);

        while (queue.Count > 0)
        {
            WorkScope.ThrowIfCancelled();
            current = queue.Dequeue();
            moving.Remove(current, out var state);
            if (IsFull)
                End(Ending.Unresolved, state!);
            else
                machine.Advance(current, state!, this);
        }
    }

    /// <summary>
    /// Moves the summed states of a solved loop through one round. What comes back to the loop is
    /// dropped, as the sums have already counted it.
    /// </summary>
    public void LeaveLoop(HashSet<TConfiguration> loop, Dictionary<TConfiguration, QuantumState> visits)
    {
        solvedLoop = loop;
        Move(visits);
        solvedLoop = null;
    }

    public override void Pause(TConfiguration configuration, QuantumState state)
    {
        var isAhead = machine.Compare(configuration, current) > 0;
        if (!isAhead && solvedLoop is not null && solvedLoop.Contains(configuration))
            return;

        if (state.Probability < NegligibleBranch)
        {
            End(Ending.Unresolved, state);
            return;
        }

        var branches = isAhead ? moving : Waiting;
        if (!branches.TryAdd(configuration, state))
        {
            Merge(branches[configuration], state);
            return;
        }

        if (isAhead)
            queue.Enqueue(configuration, configuration);
        ChargeState(state);
    }

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state)
    {
        Outcome outcome = new(values, state.Probability, state);
        if (!outcomes.TryAdd(outcome.Key, outcome))
        {
            Merge(outcomes[outcome.Key].State!, state);
            return;
        }

        ChargeText(outcome);
        ChargeState(state);
    }

    public override void End(Ending ending, QuantumState state)
    {
        base.End(ending, state);
        if (InputWires == 0)
            return;

        if (ending == Ending.Abort)
            aborted.Add(state);
        else if (ending == Ending.Overflow)
            overflowed.Add(state);
    }

    /// <summary>Ends the run. The branches that are still waiting are unresolved.</summary>
    public Report Close()
    {
        End(Ending.Unresolved, Running);
        var report = ReportOf(outcomes.Values.Select(WithMergedProbability));
        return report with
        {
            Rounding = Rounding,
            Limit = Limit,
            InputWires = InputWires,
            AbortedBranches = aborted.States,
            OverflowedBranches = overflowed.States,
        };
    }

    private static Outcome WithMergedProbability(Outcome outcome) =>
        outcome with
        {
            Probability = outcome.State!.Probability,
        };

    private void Merge(QuantumState kept, QuantumState arriving)
    {
        kept.Add(arriving);
        ChargeState(kept);
    }
}
