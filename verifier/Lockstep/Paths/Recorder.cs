using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// A device that only writes down its operations. Measurement k gives coin k. It stops the run at
/// the head of a loop, if the path has fixed an outcome of the iteration that has just ended.
/// </summary>
/// <param name="start">Where to start writing, if not at the start of the program.</param>
internal sealed class Recorder(BitLogic logic, PathCoins coins, Arrival? start, RecordingOptions options)
    : ISymbolicDevice,
        ILoopWatcher
{
    /// <summary>Each takes some hundreds of bytes in a proof.</summary>
    private const int MaxSteps = 2_000_000;

    private const int MaxCachedMatrices = 10_000;

    private readonly List<Step> steps = [];
    private readonly List<(int Port, int Qubit)> inputs = [];

    /// <summary>The qubits that have been used since they were last reset.</summary>
    private readonly HashSet<int> used = [];

    /// <summary>By loop head, the number of measurements when a strand was last there.</summary>
    private readonly Dictionary<object, int> lastVisits = new(ReferenceEqualityComparer.Instance);

    /// <summary>Most gates are applied many times.</summary>
    private readonly Dictionary<(Complex[], int), SmallMatrix> matrices = [];

    private readonly BasisStates? basisStates = options.FollowsBasisStates ? new(logic) : null;

    private bool hasStarted = start is null;
    private int measurements;
    private int lastFixedCoin = -1;

    /// <summary>It does not stop at a loop with fewer measurements made.</summary>
    public required int MinMeasurements { get; init; }

    /// <summary>A run that has chosen its path and finished more iterations of a loop overflows.</summary>
    public long MaxIterations { get; init; } = long.MaxValue;

    public bool IsWatching => coins != PathCoins.AllFair || options.FoldsLoops;

    private LoopFolding Folding => field ??= new(steps);

    public Recording Record(ISymbolicProgram program, StepBudget budget)
    {
        try
        {
            var result = program.Run(this, logic, budget);
            if (!hasStarted)
                throw LostStart();
            return new(steps, inputs, measurements) { Result = result };
        }
        catch (StopException stop) when (stop.Arrival is null)
        {
            return new(steps, inputs, measurements) { Result = SymbolicResult.Of(RunEnding.Overflow) };
        }
        catch (StopException stop)
        {
            return new(steps, inputs, measurements) { Arrival = stop.Arrival };
        }
        catch (DiagnosticException) when (measurements > 0)
        {
            throw new DeclinedException("it has a fault, perhaps only after outcomes that never occur");
        }
    }

    public void AddInput(int qubit)
    {
        if (!options.AsChannel)
            return;

        used.Add(qubit);
        basisStates?.Lose(qubit);
        if (hasStarted)
            inputs.Add((inputs.Count, qubit));
    }

    public void Apply(Operator gate, Bit condition)
    {
        if (options.DecidesConditions)
            logic.Decide(condition);

        var qubits = gate.Qubits;
        if (qubits.Length >= Block.MaxWires)
            throw new DeclinedException("it has a gate on too many qubits");
        if (steps.Count > MaxSteps)
            throw new DeclinedException("it has too many gates");

        foreach (var qubit in qubits)
            used.Add(qubit);
        basisStates?.Apply(gate, condition);
        Array.Reverse(qubits, 0, gate.Targets.Length);
        if (hasStarted)
            steps.Add(new GateStep(MatrixOf(gate), qubits, condition));
    }

    public Bit Measure(int qubit, Bit condition)
    {
        logic.Decide(condition);
        used.Add(qubit);
        if (basisStates?.Measure(qubit) is { } known)
            return known;

        var coin = measurements++;
        var outcome = coins[coin];
        if (outcome != Bit.Coin(coin))
            lastFixedCoin = coin;
        if (hasStarted)
            steps.Add(new MeasureStep(qubit, coin, outcome));
        return outcome;
    }

    public void Reset(int qubit, Bit condition)
    {
        if (!used.Contains(qubit))
            return;

        logic.Decide(condition);
        used.Remove(qubit);
        basisStates?.Reset(qubit);
        if (hasStarted)
            steps.Add(new ResetStep(qubit));
    }

    public void AtLoopHead(object head, int iterations, Bit condition, Func<RunConfiguration> describe)
    {
        if (options.FoldsLoops)
            Folding.AtLoopHead(head, iterations);

        var hasBeenHere = lastVisits.TryGetValue(head, out var lastVisit);
        lastVisits[head] = measurements;
        if (!hasStarted)
        {
            if (ReferenceEquals(head, start!.Head) && measurements == start.Measurements)
                Start(describe());
            return;
        }

        if (iterations > Math.Max(1, MaxIterations) && condition.IsTrue && lastFixedCoin >= 0)
            throw new StopException(null);

        var hasChosen = iterations > 0 && hasBeenHere && lastFixedCoin >= lastVisit;
        if (hasChosen && condition.IsTrue && measurements >= MinMeasurements)
            throw new StopException(Arrive(head, describe()));
    }

    private static DeclinedException LostStart() =>
        new("it does not come back to a loop that it had reached");

    private SmallMatrix MatrixOf(Operator gate)
    {
        var key = (gate.Matrix, gate.Controls.Length);
        if (!matrices.TryGetValue(key, out var matrix))
        {
            if (matrices.Count == MaxCachedMatrices)
                matrices.Clear();
            matrix = SmallMatrix.Of(gate);
            matrices[key] = matrix;
        }

        return matrix;
    }

    private void Start(RunConfiguration configuration)
    {
        var qubits = configuration.Qubits;
        if (qubits.Count != start!.Configuration.Qubits.Count)
            throw LostStart();

        // This path may know more than the one that found the loop, but must allow for all its states.
        inputs.AddRange(start.Ports.Select(port => (port, qubits[port])));
        used.UnionWith(inputs.Select(input => input.Qubit));
        hasStarted = true;
    }

    private Arrival Arrive(object head, RunConfiguration configuration)
    {
        var qubits = configuration.Qubits;
        var places = Enumerable.Range(0, qubits.Count);
        var ports = places.Where(port => used.Contains(qubits[port]));
        var known = ports.SelectMany(port => basisStates?.Describe(qubits[port]) ?? []);
        configuration = configuration with { Bits = [.. configuration.Bits, .. known] };
        return new(head, measurements, configuration, [.. ports]);
    }

    /// <param name="arrival">Null for an overflow.</param>
    private sealed class StopException(Arrival? arrival) : Exception
    {
        public Arrival? Arrival => arrival;
    }
}
