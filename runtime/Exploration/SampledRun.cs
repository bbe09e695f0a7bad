using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// A request for shots. <paramref name="KeepsStatesApart"/> gives an outcome to each group of runs, with the state that they had.
/// </summary>
internal sealed record Sampling(int Shots, int Seed, bool KeepsStatesApart = false);

/// <summary>
/// Follows only the branches that some shot takes, depth first. Shots travel together until a measurement parts them. Branches never merge,
/// since that would make the shots depend on each other.
/// </summary>
internal sealed class SampledRun<TConfiguration>(
    IMachine<TConfiguration> machine,
    long maxSteps,
    Sampling sampling
) : Ledger<TConfiguration>(machine.Counters)
    where TConfiguration : notnull
{
    /// <summary>The states of runs with one result are mixed only while that is cheap.</summary>
    private const int MaxMixedQubits = 8;

    private readonly Random random = new(sampling.Seed);
    private readonly Stack<Path> pending = new();
    private readonly List<(TConfiguration Configuration, QuantumState State)> successors = [];
    private readonly List<Outcome> outcomes = [];
    private readonly Dictionary<string, int> places = [];
    private long ended;
    private long abandoned;
    private long longestEnded;

    public override bool IsAlone => true;

    /// <summary>Sends the shots off in groups of this size, which must divide their number.</summary>
    public Report Run(TConfiguration start, QuantumState state, int together)
    {
        for (var sent = 0; sent < sampling.Shots; sent += together)
        {
            pending.Push(new(start, state.Clone().Sampled(together, random), 0, start, 0));
            while (pending.TryPop(out var path))
                Follow(path);
        }

        return Close(outcomes) with
        {
            Shots = sampling.Shots,
        };
    }

    public override void Pause(TConfiguration configuration, QuantumState state)
    {
        if (state.Shots!.Take(state.Probability) is > 0 and var count)
            successors.Add((configuration, state.Sampled(count, random)));
    }

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state)
    {
        if (Finish(state) is not (> 0 and var count))
            return;
        Outcome outcome = new(values, Share(count), new(state.Table, Share(count)), count);
        if (sampling.KeepsStatesApart || places.TryAdd(outcome.Key, outcomes.Count))
            outcomes.Add(outcome);
        else
            outcomes[places[outcome.Key]] = Merged(outcomes[places[outcome.Key]], outcome);
    }

    public override void End(Ending ending, QuantumState state) => End(ending, Share(Finish(state)));

    public override void Tally(int counter, QuantumState state, double amount) =>
        Tally(counter, amount * state.Shots!.Expected(state.Probability) / sampling.Shots);

    private Outcome Merged(Outcome known, Outcome more)
    {
        var state = known.State?.Qubits.Count() <= MaxMixedQubits ? known.State : null;
        state?.Add(more.State!);
        var count = known.Count!.Value + more.Count!.Value;
        return known with { Count = count, Probability = Share(count), State = state };
    }

    private void Follow(Path path)
    {
        WorkScope.Current.ReportProgress(new("sampling", (double)ended / sampling.Shots));

        // Each path that runs out of steps leaves less patience for the next, or a program that never ends would take for ever.
        if (
            path.Steps
            >= Math.Min(maxSteps, Math.Max(4 * longestEnded, maxSteps / Math.Pow(1 + abandoned, 2)))
        )
        {
            End(Ending.Unresolved, path.State);
            abandoned++;
            return;
        }

        var (before, measured) = (machine.Steps, machine.Measurements);
        successors.Clear();
        machine.Advance(path.Configuration, path.State, this);
        var steps = path.Steps + Math.Max(1, machine.Steps - before);

        // Brent's cycle test. Only a measurement lets the state steer the program, so coming back without one proves divergence.
        var quiet = machine.Measurements == measured ? path.QuietMoves + 1 : 0;
        foreach (var (configuration, state) in successors)
        {
            if (quiet > 0 && configuration.Equals(path.Landmark))
                End(Ending.Diverge, state);
            else
                pending.Push(
                    new(
                        configuration,
                        state,
                        steps,
                        quiet == 0 || long.IsPow2(quiet) ? configuration : path.Landmark,
                        quiet
                    )
                );
        }

        if (successors.Count == 0)
            longestEnded = Math.Max(longestEnded, steps);
    }

    private long Finish(QuantumState state)
    {
        var count = state.Shots!.Take(state.Probability);
        ended += count;
        return count;
    }

    private double Share(long count) => (double)count / sampling.Shots;

    /// <summary>A group of shots, with an earlier configuration to look out for, and its moves since it last measured.</summary>
    private sealed record Path(
        TConfiguration Configuration,
        QuantumState State,
        long Steps,
        TConfiguration Landmark,
        long QuietMoves
    );
}
