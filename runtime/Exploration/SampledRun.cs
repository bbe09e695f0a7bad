using Qplc.Runtime.Exploration.Branches;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Samples a run by following, depth first, only the branches that some shot takes. Shots travel as
/// a group until a measurement splits them. Branches never merge, since that would make the shots
/// depend on each other.
/// </summary>
internal sealed class SampledRun<TConfiguration>(
    IMachine<TConfiguration> machine,
    long maxSteps,
    Sampling sampling
) : BranchSink<TConfiguration>(machine.Counters)
    where TConfiguration : notnull
{
    /// <summary>The states of shots with the same result are mixed only while that is cheap.</summary>
    private const int MaxMixedQubits = 8;

    private readonly Random random = new(sampling.Seed);
    private readonly Stack<ShotGroup> pending = new();
    private readonly List<(TConfiguration Configuration, QuantumState State)> successors = [];
    private readonly List<Outcome> outcomes = [];
    private readonly Dictionary<string, int> indexOfOutcome = [];
    private long shotsEnded;
    private long groupsAbandoned;
    private long maxStepsToEnd;

    public override bool IsAlone => true;

    public override int BranchCount => pending.Count + successors.Count + outcomes.Count;

    /// <param name="groupSize">The shots that start together. It must divide their number.</param>
    public Report Run(TConfiguration start, QuantumState state, int groupSize)
    {
        for (var sent = 0; sent < sampling.Shots; sent += groupSize)
        {
            var sampled = state.Clone().Sampled(groupSize, random);
            pending.Push(new(start, sampled, Steps: 0, CycleDetector.StartingAt(start)));
            while (pending.TryPop(out var group))
                Follow(group);
        }

        var report = ReportOf(outcomes);
        return report with { Shots = sampling.Shots };
    }

    public override void Pause(TConfiguration configuration, QuantumState state)
    {
        var count = state.Shots!.Take(state.Probability);
        if (count == 0)
            return;

        successors.Add((configuration, state.Sampled(count, random)));
        ChargeState(state);
    }

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state)
    {
        var count = EndShots(state);
        if (count == 0)
            return;

        var frequency = FrequencyOf(count);
        Outcome outcome = new(values, frequency, new(state.Table, frequency), count);
        if (sampling.KeepsStatesApart || indexOfOutcome.TryAdd(outcome.Key, outcomes.Count))
        {
            outcomes.Add(outcome);
            ChargeText(outcome);
            ChargeState(state);
            return;
        }

        var index = indexOfOutcome[outcome.Key];
        outcomes[index] = Merge(outcomes[index], outcome);
    }

    public override void End(Ending ending, QuantumState state) => End(ending, FrequencyOf(EndShots(state)));

    public override void Tally(int counter, QuantumState state, double amount) =>
        AddToTally(counter, amount * state.Shots!.Expected(state.Probability) / sampling.Shots);

    private Outcome Merge(Outcome known, Outcome more)
    {
        var state = known.State;
        if (state?.Qubits.Count() > MaxMixedQubits)
            state = null;
        state?.Add(more.State!);

        var count = known.Count!.Value + more.Count!.Value;
        return known with { Count = count, Probability = FrequencyOf(count), State = state };
    }

    /// <summary>Moves a group on once, and pushes the groups that it splits into.</summary>
    private void Follow(ShotGroup group)
    {
        WorkScope.Current.ReportProgress(new("sampling", FrequencyOf(shotsEnded)));
        if (group.Steps >= StepLimit())
        {
            End(Ending.Unresolved, group.State);
            groupsAbandoned++;
            return;
        }

        var stepsBefore = machine.Steps;
        var measurementsBefore = machine.Measurements;
        successors.Clear();
        machine.Advance(group.Configuration, group.State, this);
        var steps = group.Steps + Math.Max(1, machine.Steps - stepsBefore);
        var hasMeasured = machine.Measurements != measurementsBefore;

        // Only a measurement lets the state steer the program, so a cycle without one never ends.
        foreach (var (configuration, state) in successors)
        {
            if (hasMeasured)
                pending.Push(new(configuration, state, steps, CycleDetector.StartingAt(configuration)));
            else if (group.Cycles.ClosesAt(configuration))
                End(Ending.Diverge, state);
            else
                pending.Push(new(configuration, state, steps, group.Cycles.MoveTo(configuration)));
        }

        if (successors.Count == 0)
            maxStepsToEnd = Math.Max(maxStepsToEnd, steps);
    }

    /// <summary>
    /// The steps that one group may take. Each group that runs out leaves fewer for the next, or a
    /// program that never ends would take all of them for every shot. But a group may always take a
    /// few times as long as any that has ended.
    /// </summary>
    private double StepLimit()
    {
        var shrinking = maxSteps / Math.Pow(1 + groupsAbandoned, 2);
        return Math.Min(maxSteps, Math.Max(4 * maxStepsToEnd, shrinking));
    }

    /// <summary>Draws the number of shots that end with a state.</summary>
    private long EndShots(QuantumState state)
    {
        var count = state.Shots!.Take(state.Probability);
        shotsEnded += count;
        return count;
    }

    private double FrequencyOf(long count) => (double)count / sampling.Shots;

    /// <summary>Shots that have taken the same path so far, and the steps that it took.</summary>
    private sealed record ShotGroup(
        TConfiguration Configuration,
        QuantumState State,
        long Steps,
        CycleDetector Cycles
    );

    /// <summary>
    /// Brent's cycle detection. It looks out for one earlier configuration, and replaces it each time
    /// the number of moves doubles.
    /// </summary>
    private readonly record struct CycleDetector(TConfiguration Checkpoint, long Moves)
    {
        public static CycleDetector StartingAt(TConfiguration configuration) => new(configuration, 0);

        public bool ClosesAt(TConfiguration configuration) => configuration.Equals(Checkpoint);

        public CycleDetector MoveTo(TConfiguration configuration)
        {
            var moves = Moves + 1;
            if (long.IsPow2(moves))
                return new(configuration, moves);
            return new(Checkpoint, moves);
        }
    }
}
