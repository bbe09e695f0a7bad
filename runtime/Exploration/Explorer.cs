using Qplc.Language.Diagnostics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Finds the distribution of a machine's results. Branches that reach the same classical configuration merge, so cost follows the number
/// of distinct stores and not the number of measurements.
/// </summary>
internal abstract class Explorer<TConfiguration>(long maxSteps, int counters = 0) : IMachine<TConfiguration>
    where TConfiguration : notnull
{
    /// <summary>A branch that does not measure pauses after this many steps, so that cycles show.</summary>
    protected const int StepsPerTurn = 4096;

    private const int MaxBranches = 300_000;

    /// <summary>Measuring and merging a state is as much work as this many classical steps.</summary>
    private const int MeasurementCost = 40;

    /// <summary>The largest state of an exact distribution that is wanted only to draw shots from.</summary>
    private const long CheapBytes = 8 << 20;

    private Ledger<TConfiguration> ledger = null!;

    /// <summary>Asks for a sample in place of the exact distribution.</summary>
    public Sampling? Sampling { get; set; }

    public int Counters => counters;

    public long Steps { get; protected set; }

    public long Measurements { get; private set; }

    /// <summary>No other branch waits, so pausing would merge nothing.</summary>
    protected bool IsAlone => ledger.IsAlone;

    int IComparer<TConfiguration>.Compare(TConfiguration? first, TConfiguration? second) =>
        Order(first!, second!);

    bool IMachine<TConfiguration>.HasSeenEnough(IReadOnlyCollection<Outcome> results, double running) =>
        HasSeenEnough(results, running);

    void IMachine<TConfiguration>.Advance(
        TConfiguration configuration,
        QuantumState state,
        Ledger<TConfiguration> account
    )
    {
        ledger = account;
        Advance(configuration, state);
    }

    protected Report Explore(TConfiguration start, QuantumState state)
    {
        if (Sampling is not { } sampling)
            return new ExactRun<TConfiguration>(this, maxSteps, MaxBranches).Run(start, state);
        var exact = sampling.KeepsStatesApart ? null : CheapExactReport(start, state.Clone(), sampling.Shots);
        return exact?.Sample(sampling.Shots, sampling.Seed) ?? FollowShots(start, state, sampling);
    }

    /// <summary>
    /// Moves one branch on, and hands each successor to <see cref="Pause"/>, <see cref="Halt"/> or another ending. It must be a linear
    /// function of the state with no other effect, since solving a loop calls it on states that no run has.
    /// </summary>
    protected abstract void Advance(TConfiguration configuration, QuantumState state);

    /// <summary>
    /// A round moves branches in this order, lowest first. One that pauses at a higher order moves again in the same round.
    /// </summary>
    protected virtual int Order(TConfiguration first, TConfiguration second) => 0;

    /// <summary>Asked between rounds. On true, what is still running is reported as unresolved.</summary>
    protected virtual bool HasSeenEnough(IReadOnlyCollection<Outcome> results, double running) => false;

    /// <summary>Uses up the state.</summary>
    protected IEnumerable<(bool Value, QuantumState State)> Measure(QuantumState state, int qubit) =>
        Measure(state, [qubit]).Select(result => (result.Values[0], result.State));

    /// <summary>Uses up the state. Results past the limit on branches are unresolved.</summary>
    protected IEnumerable<(bool[] Values, QuantumState State)> Measure(
        QuantumState state,
        IReadOnlyList<int> qubits
    )
    {
        Measurements++;
        if (qubits.All(qubit => state.Table[qubit].Bit is not null))
        {
            Steps++;
            bool[] values = [.. qubits.Select(qubit => state.Table[qubit].Bit == true)];
            foreach (var qubit in qubits)
                state.TraceOut(qubit);
            yield return (values, state);
            yield break;
        }

        var (measurement, left) = (new Measurement(state, qubits), state.Probability);
        var isExact = state.Shots is null;
        if (isExact && measurement.Likeliest * MaxBranches < 1)
        {
            ledger.End(Ending.Unresolved, state);
            yield break;
        }

        foreach (var result in measurement.Results(isExact ? Frontier<TConfiguration>.NegligibleBranch : 0))
        {
            if (ledger.IsFull)
            {
                ledger.End(Ending.Unresolved, Math.Max(0, left));
                yield break;
            }

            Steps += MeasurementCost / 2;
            left -= result.State.Probability;
            yield return result;
        }

        ledger.End(Ending.Unresolved, measurement.Skipped);
    }

    protected void Pause(TConfiguration configuration, QuantumState state) =>
        ledger.Pause(configuration, state);

    protected void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state) =>
        ledger.Halt(values, state);

    protected void Abort(QuantumState state) => ledger.End(Ending.Abort, state);

    protected void Overflow(QuantumState state) => ledger.End(Ending.Overflow, state);

    protected void Invalid(QuantumState state) => ledger.End(Ending.Invalid, state);

    /// <summary>Adds to a counter on the runs of this branch.</summary>
    protected void Tally(int counter, QuantumState state, double amount = 1) =>
        ledger.Tally(counter, state, amount);

    private Report FollowShots(TConfiguration start, QuantumState state, Sampling sampling)
    {
        try
        {
            return new SampledRun<TConfiguration>(this, maxSteps, sampling).Run(
                start,
                state,
                together: sampling.Shots
            );
        }
        catch (ShotsMustPartException)
        {
            return new SampledRun<TConfiguration>(this, maxSteps, sampling).Run(start, state, together: 1);
        }
    }

    /// <summary>The exact distribution, if finding it costs no more than following the shots would.</summary>
    private Report? CheapExactReport(TConfiguration start, QuantumState state, int shots)
    {
        var steps = Math.Min(maxSteps, 1_000_000 + (long)MeasurementCost * shots);
        try
        {
            ExactRun<TConfiguration> run = new(this, steps, Math.Clamp(shots, 1 << 12, MaxBranches));
            var exact = WorkScope.Current.Within(CheapBytes).Run(() => run.Run(start, state));
            return exact.ReachedLimit ? null : exact;
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Code == WorkScope.TooLarge)
        {
            return null;
        }
    }
}
