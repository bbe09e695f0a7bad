using Qplc.Verifier.Reading.Code;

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
            foreach (var part in placed.ToOperators())
                branch.State.Apply(part.Matrix, part.Targets, part.Controls);
            if (isNoisy && isSequence)
                noise.ApplyAfterGate(branch.State, [.. placed.Qubits]);
        }

        if (isNoisy && !isSequence)
            noise.ApplyAfterGate(branch.State, qubits);
        return steps.Length;
    }
}
