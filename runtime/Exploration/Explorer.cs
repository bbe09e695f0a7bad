using Qplc.Language.Diagnostics;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Branches;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// The base of the interpreter and the simulator. A subclass says how one branch moves on, and this
/// finds the distribution of results, or a sample of it. Branches that reach the same classical
/// configuration merge, so the cost follows the number of those and not the number of measurements.
/// </summary>
/// <param name="counters">The number of counters for <see cref="Tally"/>.</param>
internal abstract class Explorer<TConfiguration>(long maxSteps, int counters = 0) : IMachine<TConfiguration>
    where TConfiguration : notnull
{
    /// <summary>A branch that does not measure pauses after this many steps, so cycles show.</summary>
    protected const int StepsPerTurn = 4096;

    private const int MaxBranches = 300_000;

    /// <summary>Measuring and merging a state is as much work as this many classical steps.</summary>
    private const int MeasurementCost = 40;

    private const int TableEntriesPerStep = 64;

    // An exact distribution that is wanted only to draw shots from is given up past these limits.
    private const long CheapBytes = 8 << 20;
    private const long MinCheapSteps = 1_000_000;
    private const int MinCheapBranches = 1 << 12;

    // Under noise, each step of an exact run works on density matrices, and costs far more.
    private const long CheapNoisyBytes = 64 << 10;
    private const long MinCheapNoisySteps = 2000;

    /// <summary>Where the successors of the moving branch go.</summary>
    private BranchSink<TConfiguration> sink = null!;

    /// <summary>Asks for a sample in place of the exact distribution.</summary>
    public Sampling? Sampling { get; set; }

    public Fallback? Fallback { get; set; }

    public int Counters => counters;

    public long Steps { get; protected set; }

    public long Measurements { get; private set; }

    /// <summary>Whether the run applies a device's errors.</summary>
    protected virtual bool IsNoisy => false;

    /// <summary>No other branch waits, so pausing would merge nothing.</summary>
    protected bool IsAlone => sink.IsAlone;

    /// <summary>The number of branches and results that the run holds.</summary>
    protected int BranchCount => sink.BranchCount;

    /// <summary>While a loop is being solved, equal configurations must keep getting equal successors.</summary>
    protected bool IsSolvingLoop => sink.IsSolvingLoop;

    int IComparer<TConfiguration>.Compare(TConfiguration? first, TConfiguration? second) =>
        Order(first!, second!);

    bool IMachine<TConfiguration>.HasSeenEnough(IReadOnlyCollection<Outcome> results, double running) =>
        HasSeenEnough(results, running);

    void IMachine<TConfiguration>.Advance(
        TConfiguration configuration,
        QuantumState state,
        BranchSink<TConfiguration> sink
    )
    {
        this.sink = sink;
        Advance(configuration, state);
        if (state.HasUsedTableau)
            Fallback?.Try();
    }

    /// <summary>Runs from a configuration, within the current scope or else a default one.</summary>
    protected Report Explore(TConfiguration start, QuantumState state) =>
        WorkScope.Current.Run(() =>
        {
            if (Sampling is { } sampling)
                return Sample(start, state, sampling);
            return new ExactRun<TConfiguration>(this, maxSteps, MaxBranches).Run(start, state);
        });

    /// <summary>
    /// Moves one branch on, and hands each successor to <see cref="Pause"/>, <see cref="Halt"/> or
    /// another ending. It must be a linear function of the state with no other effect, since solving
    /// a loop calls it on states that no run has.
    /// </summary>
    protected abstract void Advance(TConfiguration configuration, QuantumState state);

    /// <summary>
    /// A round moves branches in this order, lowest first. One that pauses at a higher configuration
    /// moves again in the same round.
    /// </summary>
    protected virtual int Order(TConfiguration first, TConfiguration second) => 0;

    /// <summary>Asked between rounds. On true, what is still running is left unresolved.</summary>
    protected virtual bool HasSeenEnough(IReadOnlyCollection<Outcome> results, double running) => false;

    /// <summary>Measures one qubit and removes it. The state must not be used afterwards.</summary>
    protected IEnumerable<(bool Value, QuantumState State)> Measure(QuantumState state, int qubit) =>
        Measure(state, [qubit]).Select(result => (result.Values[0], result.State));

    /// <summary>
    /// Measures some qubits and removes them. The state must not be used afterwards. Results past the
    /// limit on branches are left unresolved.
    /// </summary>
    protected IEnumerable<(bool[] Values, QuantumState State)> Measure(
        QuantumState state,
        IReadOnlyList<int> qubits
    )
    {
        Measurements++;
        if (qubits.All(qubit => state.Table[qubit].IsClassical))
        {
            yield return (MeasureClassical(state, qubits), state);
            yield break;
        }

        Fallback?.NoteOutcomes(qubits.Count);
        Measurement measurement = new(state, qubits);
        var isExact = state.Shots is null;
        var hasTooManyResults = measurement.MaxProbability * MaxBranches < 1;
        if (isExact && hasTooManyResults)
        {
            sink.End(Ending.Unresolved, state);
            yield break;
        }

        var startProbability = state.Probability;
        var probabilityLeft = startProbability;
        foreach (var result in measurement.Results(sink.NegligibleBranch))
        {
            if (sink.IsFull)
            {
                sink.End(Ending.Unresolved, Math.Max(0, probabilityLeft));
                yield break;
            }

            Steps += MeasurementCost / 2;
            if (isExact && probabilityLeft < startProbability)
                Steps += CostOfFork(measurement.MaxWidthLeft);
            probabilityLeft -= result.State.Probability;
            yield return result;
        }

        sink.End(Ending.Unresolved, measurement.Skipped);
    }

    /// <summary>Only a stabiliser state can be wide, and each result gets a table of its own.</summary>
    private static long CostOfFork(long width) => width * width / TableEntriesPerStep;

    /// <summary>Hands over a branch that is still running, so that it can merge with others.</summary>
    protected void Pause(TConfiguration configuration, QuantumState state) =>
        sink.Pause(configuration, state);

    protected void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state) =>
        sink.Halt(values, state);

    protected void Abort(QuantumState state) => sink.End(Ending.Abort, state);

    protected void Overflow(QuantumState state) => sink.End(Ending.Overflow, state);

    /// <summary>Leaves a branch unresolved.</summary>
    protected void GiveUp(QuantumState state) => sink.End(Ending.Unresolved, state);

    protected void Invalid(QuantumState state) => sink.End(Ending.Invalid, state);

    /// <summary>Adds an amount to a counter, on the runs that take this branch.</summary>
    protected void Tally(int counter, QuantumState state, double amount = 1) =>
        sink.Tally(counter, state, amount);

    private bool[] MeasureClassical(QuantumState state, IReadOnlyList<int> qubits)
    {
        Steps++;
        bool[] values = [.. qubits.Select(qubit => state.Table[qubit].IsOne)];
        foreach (var qubit in qubits)
            state.TraceOut(qubit);
        return values;
    }

    private Report Sample(TConfiguration start, QuantumState state, Sampling sampling)
    {
        if (!sampling.KeepsStatesApart && TryCheapExactRun(start, state.Clone(), sampling.Shots) is { } exact)
            return exact.Sample(sampling.Shots, sampling.Seed);

        try
        {
            return FollowShots(groupSize: sampling.Shots);
        }
        catch (ShotsMustSplitException)
        {
            return FollowShots(groupSize: 1);
        }

        Report FollowShots(int groupSize) =>
            new SampledRun<TConfiguration>(this, maxSteps, sampling).Run(start, state, groupSize);
    }

    /// <summary>The exact distribution, if it costs no more than following the shots would.</summary>
    private Report? TryCheapExactRun(TConfiguration start, QuantumState state, int shots)
    {
        var steps = MinCheapSteps + (long)MeasurementCost * shots;
        var bytes = CheapBytes;
        if (IsNoisy)
        {
            steps = MinCheapNoisySteps + shots;
            bytes = CheapNoisyBytes;
        }

        var branches = Math.Clamp(shots, MinCheapBranches, MaxBranches);
        ExactRun<TConfiguration> run = new(this, Math.Min(maxSteps, steps), branches);
        try
        {
            var exact = WorkScope.Current.Within(bytes).Run(() => run.Run(start, state));
            if (exact.ReachedLimit)
                return null;
            return exact;
        }
        catch (DiagnosticException failure) when (RuntimeDiagnostics.IsOutOfMemory(failure))
        {
            return null;
        }
    }
}
