using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Operations;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// Turns a program's operations into a trace. Each shot is the reference state times a Pauli
/// operator, its <i>frame</i>. A Pauli gate or an error changes only frames, so it may happen under
/// any condition. Anything else happens in all the shots on a path, or in none.
/// </summary>
/// <remarks>Every reading is a new coin, since under noise none follows from the others.</remarks>
internal sealed class FrameDevice(
    NoisyDevice noise,
    TraceBuilder trace,
    RowMap rows,
    BitLogic logic,
    PathCoins coins
) : INoisySymbolicDevice
{
    /// <summary>With so many in a row, the front end may be in a loop that no shot here is in.</summary>
    private const int MaxSkippedMeasurements = 256;

    private readonly ReferenceRun reference = new(logic);
    private readonly CliffordMaps maps = new();
    private readonly Dictionary<CliffordMap, List<(int Target, int Source)>> additions = [];

    /// <summary>
    /// A program also uses up labels in the arms that a path does not take. So its qubits are
    /// numbered here, in the order in which the path makes them. A file's keep their labels.
    /// </summary>
    private readonly Dictionary<int, int> numbers = [];

    /// <summary>By label, the one-qubit gates that have not been applied yet.</summary>
    private readonly Dictionary<int, OneQubitRun> runs = [];

    private readonly SplitMix skippedOutcomes = new(seed: 0);
    private int skippedMeasurements;
    private int inputs;
    private int measurements;

    public NoisyDevice Noise => noise;

    public int RandomOutcomes => reference.RandomOutcomes;

    public void AddInput(int qubit) => inputs++;

    public void Allocate(int qubit, Bit condition)
    {
        if (!trace.Follows(condition))
            return;

        numbers.Add(qubit, inputs + numbers.Count);
        Reset(qubit, Bit.True);
    }

    public void Apply(Operator gate, Bit condition)
    {
        var qubits = gate.Qubits;
        if (qubits is [var qubit])
        {
            RunOn(qubit).Append(Rotation.Of(gate.Matrix), trace.Simplify(condition));
        }
        else if (trace.Follows(condition))
        {
            var step = EndRuns(qubits);
            Conjugate(step, maps.Of(gate), qubits);
            trace.AddStep(step);
        }
    }

    public void AfterGate(int[] qubits, Bit condition)
    {
        foreach (var (struck, probability) in noise.ErrorsOfGate(qubits))
        {
            if (probability > 0 && trace.Where(condition) is { } shots)
                trace.AddError(new Depolarisation(RowsOf(struck), probability, shots));
        }
    }

    public void ApplyChannel(Complex[][] krausOperators, int[] qubits, Bit condition)
    {
        if (!trace.Follows(condition))
            return;

        var errors = FrameGates.ErrorsOf(krausOperators, qubits.Length);
        var frame = RowsOf(qubits);
        var placed = errors.ConvertAll(error => (RowsAt(error.Flips), error.Probability));
        var total = errors.Sum(error => error.Probability);
        trace.AddStep([.. EndRuns(qubits), new PauliMixture(placed, total)]);

        int[] RowsAt(int[] bits) => Array.ConvertAll(bits, bit => frame[bit]);
    }

    public Bit Measure(int qubit, Bit condition)
    {
        if (!trace.Follows(condition))
            return SkipMeasurement(condition);

        // The reference goes back to |0⟩, so its outcome moves into the frames.
        var x = rows.X(NumberOf(qubit));
        var step = EndRuns([qubit]);
        if (reference.TakeOut(NumberOf(qubit)))
            step.Add(new AddRow(x, Signal.True));

        var record = rows.Record(measurements);
        step.Add(new SetRow(record, new(x)));
        AddFlip(step, record, noise.NoiseOf(qubit).Readout);
        trace.AddStep(step);
        skippedMeasurements = 0;
        return coins[measurements++];
    }

    public void Reset(int qubit, Bit condition)
    {
        if (!trace.Follows(condition))
            return;

        var x = rows.X(NumberOf(qubit));
        runs.Remove(qubit);
        reference.TakeOut(NumberOf(qubit));
        List<FrameOperation> step = [new SetRow(x, Signal.False)];
        AddFlip(step, x, noise.Model.Reset);
        trace.AddStep(step);
    }

    private static void AddFlip(List<FrameOperation> step, int row, double probability)
    {
        if (probability > 0)
            step.Add(new BitFlip(row, probability));
    }

    private OneQubitRun RunOn(int qubit)
    {
        if (!runs.TryGetValue(qubit, out var run))
        {
            run = new(logic);
            runs[qubit] = run;
        }

        return run;
    }

    /// <summary>Starts a step with the one-qubit gates that have been waiting on its qubits.</summary>
    private List<FrameOperation> EndRuns(int[] qubits)
    {
        List<FrameOperation> step = [];
        foreach (var qubit in qubits)
        {
            if (!runs.Remove(qubit, out var run))
                continue;

            var (paulis, permutation) = run.Resolve(trace.Follows);
            foreach (var (pauli, condition) in paulis)
                AddPauli(step, pauli, NumberOf(qubit), condition);
            if (permutation != Rotation.Identity)
                Conjugate(step, maps.Of(new(permutation.Matrix, [qubit], [])), [qubit]);
        }

        return step;
    }

    private void AddPauli(List<FrameOperation> step, LocalPauli pauli, int qubit, Bit condition)
    {
        if (pauli is { X: 0, Z: 0 } || trace.Where(condition) is not { } shots)
            return;
        if (pauli.X == 1)
            step.Add(new AddRow(rows.X(qubit), shots));
        if (pauli.Z == 1)
            step.Add(new AddRow(rows.Z(qubit), shots));
    }

    private void Conjugate(List<FrameOperation> step, CliffordMap gate, int[] qubits)
    {
        // Z does nothing to |0⟩, but a random one makes the right later outcomes random.
        var numbered = Array.ConvertAll(qubits, NumberOf);
        foreach (var qubit in numbered)
        {
            if (!reference.Holds(qubit))
                step.Add(new RandomiseRow(rows.Z(qubit)));
        }

        var frame = RowsOf(qubits);
        foreach (var (target, source) in AdditionsOf(gate))
            step.Add(new AddRow(frame[target], new(frame[source])));

        reference.Apply(gate, numbered);
    }

    private List<(int Target, int Source)> AdditionsOf(CliffordMap gate)
    {
        if (!additions.TryGetValue(gate, out var known))
        {
            known = FrameGates.AdditionsOf(gate);
            additions[gate] = known;
        }

        return known;
    }

    /// <summary>
    /// The front end also goes through the arms that this path does not take. No shot here sees
    /// those outcomes, so any will do, and random ones soon end most loops. A split ends the rest.
    /// </summary>
    private Bit SkipMeasurement(Bit condition)
    {
        if (++skippedMeasurements > MaxSkippedMeasurements)
            throw logic.SplitOn(condition);
        return Bit.Of(ulong.IsOddInteger(skippedOutcomes.NextWord()));
    }

    private int NumberOf(int label) => numbers.GetValueOrDefault(label, label);

    /// <summary>The X row of each qubit, and then the Z row of each.</summary>
    private int[] RowsOf(int[] qubits)
    {
        var frame = new int[2 * qubits.Length];
        for (var i = 0; i < qubits.Length; i++)
        {
            frame[i] = rows.X(NumberOf(qubits[i]));
            frame[qubits.Length + i] = rows.Z(NumberOf(qubits[i]));
        }

        return frame;
    }
}
