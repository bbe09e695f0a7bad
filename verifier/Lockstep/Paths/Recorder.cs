using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// A device that only writes down its operations. Measurement k gives coin k. It stops the run at
/// the head of a loop, if the path has fixed an outcome of the iteration that has just ended.
/// </summary>
/// <param name="start">Where to start writing, if not at the start of the program.</param>
internal sealed class Recorder(BitLogic logic, PathCoins coins, Arrival? start)
    : ISymbolicDevice,
        ILoopWatcher
{
    private readonly List<Step> steps = [];
    private readonly List<(int Port, int Qubit)> inputs = [];

    /// <summary>The qubits that have been used since they were last reset.</summary>
    private readonly HashSet<int> used = [];

    /// <summary>By loop head, the number of measurements when a strand was last there.</summary>
    private readonly Dictionary<object, int> lastVisits = new(ReferenceEqualityComparer.Instance);

    /// <summary>Most gates are applied many times.</summary>
    private readonly Dictionary<(Complex[], int), SmallMatrix> matrices = [];

    private bool hasStarted = start is null;
    private int measurements;
    private int lastFixedCoin = -1;

    /// <summary>Whether every state of the input wires counts. Otherwise they start in |0⟩.</summary>
    public required bool AsChannel { get; init; }

    /// <summary>Whether a gate under a condition splits the run.</summary>
    public required bool DecidesConditions { get; init; }

    /// <summary>It does not stop at a loop with fewer measurements made.</summary>
    public required int MinMeasurements { get; init; }

    public bool IsWatching => coins != PathCoins.AllFair;

    public Recording Record(ISymbolicProgram program, StepBudget budget)
    {
        try
        {
            var result = program.Run(this, logic, budget);
            if (!hasStarted)
                throw LostStart();
            return new(steps, inputs, measurements) { Result = result };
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
        if (!AsChannel)
            return;

        used.Add(qubit);
        if (hasStarted)
            inputs.Add((inputs.Count, qubit));
    }

    public void Apply(Operator gate, Bit condition)
    {
        if (DecidesConditions)
            logic.Decide(condition);

        var qubits = gate.Qubits;
        if (qubits.Length >= Block.MaxWires)
            throw new DeclinedException("it has a gate on too many qubits");

        foreach (var qubit in qubits)
            used.Add(qubit);
        Array.Reverse(qubits, 0, gate.Targets.Length);
        if (hasStarted)
            steps.Add(new GateStep(MatrixOf(gate), qubits, condition));
    }

    public Bit Measure(int qubit, Bit condition)
    {
        logic.Decide(condition);
        var coin = measurements++;
        var outcome = coins[coin];
        if (outcome != Bit.Coin(coin))
            lastFixedCoin = coin;

        used.Add(qubit);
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
        if (hasStarted)
            steps.Add(new ResetStep(qubit));
    }

    public void AtLoopHead(object head, bool hasIterated, Bit condition, Func<RunConfiguration> describe)
    {
        var hasBeenHere = lastVisits.TryGetValue(head, out var lastVisit);
        lastVisits[head] = measurements;
        if (!hasStarted)
        {
            if (ReferenceEquals(head, start!.Head) && measurements == start.Measurements)
                Start(describe());
            return;
        }

        var hasChosen = hasIterated && hasBeenHere && lastFixedCoin >= lastVisit;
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
        var ports = Enumerable.Range(0, qubits.Count).Where(port => used.Contains(qubits[port]));
        return new(head, measurements, configuration, [.. ports]);
    }

    private sealed class StopException(Arrival arrival) : Exception
    {
        public Arrival Arrival => arrival;
    }
}
