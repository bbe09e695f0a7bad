using Qplc.Runtime.States;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Simulation;

/// <summary>Applies gates to the state of a branch, each followed by its noise.</summary>
internal sealed class GateApplier(NoiseModel noise)
{
    private readonly bool isNoisy = noise != NoiseModel.None;

    /// <summary>Returns the number of steps that the gate expanded to.</summary>
    public int Apply(Branch branch, ApplyGate gate)
    {
        var qubits = branch.Locate(gate.Qubits);
        for (var i = 0; i < qubits.Length; i++)
            qubits[i] = branch.UseQubit(qubits[i]);
        Execution.RequireDistinct(qubits, gate.Span);
        var steps = gate.Use.Expand(gate.Span, branch);

        // Exporters define a device's own gates, such as ecr, in the file, so a narrow definition
        // is one noisy operation. A wider one can only be a sequence of gates.
        var isSequence = qubits.Length > 2 && gate.Use.Gate is DefinedGate;
        foreach (var step in steps)
        {
            var placed = step.On(qubits);
            ApplyStep(branch.State, placed);
            if (isNoisy && isSequence)
                noise.ApplyAfterGate(branch.State, [.. placed.Qubits]);
        }

        if (isNoisy && !isSequence)
            noise.ApplyAfterGate(branch.State, qubits);
        return steps.Length;
    }

    private static void ApplyStep(QuantumState state, GateStep step)
    {
        if (step.Targets.Length == 0)
        {
            ApplyPhase(state, step);
            return;
        }

        if (step.NegativeControls.Length == 0)
        {
            state.Apply(step.Matrix, step.Targets, step.Controls);
            return;
        }

        Flip(state, step.NegativeControls);
        state.Apply(step.Matrix, step.Targets, [.. step.Controls, .. step.NegativeControls]);
        Flip(state, step.NegativeControls);
    }

    /// <summary>
    /// A phase under controls is a phase gate on one of them. Under none, it cannot be observed.
    /// </summary>
    private static void ApplyPhase(QuantumState state, GateStep step)
    {
        var phase = step.Matrix[0];
        var (_, _, ones, zeros) = step;
        if (ones is [var one, .. var otherOnes])
        {
            var onOne = new GateStep([1, 0, 0, phase], [one], otherOnes, zeros);
            ApplyStep(state, onOne);
        }
        else if (zeros is [var zero, .. var otherZeros])
        {
            var onZero = new GateStep([phase, 0, 0, 1], [zero], ones, otherZeros);
            ApplyStep(state, onZero);
        }
    }

    private static void Flip(QuantumState state, int[] qubits)
    {
        foreach (var qubit in qubits)
            state.Apply(StandardMatrices.X, [qubit], []);
    }
}
