using Qplc.Runtime.States;

namespace Qplc.Runtime.Noise;

/// <summary>
/// Applies a device's errors to one branch of a run, around the ideal operations. Each operation
/// starts as soon as its qubits are free, and a qubit decays for as long as it waits for the others.
/// <code>
/// a: --[cx]--[measure.........]
/// b: --[cx]~~~~~~~~~~~~~~~~~~~~~~~~~~[if: x]--      ~ is where b decays
/// </code>
/// </summary>
internal sealed class NoisyBranch(NoisyDevice device, QuantumState state, Timeline? timeline)
{
    private readonly Durations durations = device.Model.Durations;

    public NoisyDevice Device => device;

    /// <summary>Null if nothing decays, and time need not be kept.</summary>
    public Timeline? Timeline => timeline;

    /// <param name="isConditional">
    /// A one-qubit gate under a condition counts as part of the feed-forward. The two arms then take
    /// equally long, as they do on a device, and can merge again.
    /// </param>
    public void BeforeGate(int[] qubits, bool isConditional)
    {
        if (qubits.Length > 1)
            Occupy(qubits, durations.TwoQubit);
        else if (qubits is [var qubit] && !isConditional && timeline is not null)
            timeline[qubit] = timeline[qubit] with { Time = timeline[qubit].Time + durations.OneQubit };
    }

    public void AfterGate(int[] qubits)
    {
        foreach (var (struck, probability) in device.ErrorsOfGate(qubits))
            PauliNoise.Depolarise(state, struck, probability);
    }

    /// <summary>Takes the time of a measurement. Misreading it is up to the caller.</summary>
    public void BeforeMeasurement(int qubit)
    {
        if (timeline is null)
            return;

        Occupy([qubit], durations.Measure);
        var known = timeline[qubit].Time + durations.FeedForward;
        timeline.DecisionTime = Math.Max(timeline.DecisionTime, known);
    }

    /// <summary>For a qubit that its measurement consumes, a flip is the same as a wrong reading.</summary>
    public void Misread(int qubit) => PauliNoise.FlipBit(state, qubit, device.NoiseOf(qubit).Readout);

    public void AfterReset(int qubit)
    {
        PauliNoise.FlipBit(state, qubit, device.Model.Reset);
        if (timeline is not null)
            timeline[qubit] = new(timeline[qubit].Time + durations.Reset, IsExposed: false);
    }

    /// <summary>A program's new qubit has no past, and is ready whenever it is needed.</summary>
    public void AfterAllocation(int qubit) => PauliNoise.FlipBit(state, qubit, device.Model.Reset);

    /// <summary>Two qubits trade names, and so clocks.</summary>
    public void Exchange(int first, int second)
    {
        if (timeline is not null)
            (timeline[first], timeline[second]) = (timeline[second], timeline[first]);
    }

    /// <summary>Forgets the clock of a program's qubit that is gone.</summary>
    public void AfterRelease(int qubit)
    {
        if (timeline is not null)
            timeline[qubit] = default;
    }

    /// <summary>The qubits wait for each other, and then for a time. A barrier is a delay of 0.</summary>
    public void Delay(IReadOnlyCollection<int> qubits, double time)
    {
        if (timeline is null)
            return;

        var start = LatestOf(qubits);
        WaitUntil(qubits, start);
        if (time <= 0)
            return;

        Expose(qubits, start);
        WaitUntil(qubits, start + time);
    }

    /// <summary>The qubits that a branch may act on wait until the measurements so far are known.</summary>
    public void AwaitDecision(IReadOnlyCollection<int> qubits)
    {
        if (timeline is not null)
            WaitUntil(qubits, timeline.DecisionTime);
    }

    /// <summary>
    /// At the test of a loop, every qubit waits for all the others and for the decision. The clocks
    /// then start again from 0, so that one iteration's configuration can equal the next one's.
    /// </summary>
    public void AwaitIteration()
    {
        if (timeline is null)
            return;

        List<int> qubits = [.. timeline.Qubits];
        WaitUntil(qubits, Math.Max(LatestOf(qubits), timeline.DecisionTime));
        foreach (var qubit in qubits)
            timeline[qubit] = timeline[qubit] with { Time = 0 };
        timeline.DecisionTime = 0;
    }

    /// <summary>The qubits of a result are all handed over at once.</summary>
    public void AwaitEnd(IReadOnlyCollection<int> results) => Delay(results, time: 0);

    private void Occupy(int[] qubits, double time)
    {
        if (timeline is null)
            return;

        var start = LatestOf(qubits);
        WaitUntil(qubits, start);
        Expose(qubits, start + time);
    }

    private double LatestOf(IEnumerable<int> qubits)
    {
        var times = qubits.Select(qubit => timeline![qubit].Time);
        return times.DefaultIfEmpty().Max();
    }

    private void Expose(IEnumerable<int> qubits, double time)
    {
        foreach (var qubit in qubits)
            timeline![qubit] = new(time, IsExposed: true);
    }

    private void WaitUntil(IEnumerable<int> qubits, double time)
    {
        foreach (var qubit in qubits)
        {
            var clock = timeline![qubit];
            if (clock.Time >= time)
                continue;
            if (clock.IsExposed)
                device.NoiseOf(qubit).Relaxation.Apply(state, qubit, time - clock.Time);
            timeline[qubit] = clock with { Time = time };
        }
    }
}
