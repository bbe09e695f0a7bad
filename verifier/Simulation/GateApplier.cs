using Qplc.Language.Text;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>Applies gates to the state of a branch, each with its noise.</summary>
internal static class GateApplier
{
    /// <summary>Returns the number of steps that the gate expanded to.</summary>
    /// <param name="isConditional">Whether the gate is in an arm of a branch.</param>
    public static int Apply(Branch branch, ApplyGate gate, bool isConditional)
    {
        var qubits = UseQubits(branch, gate.Qubits, gate.Span);
        var steps = gate.Use.Expand(gate.Span, branch);

        if (branch.Noise is not { } noise || IsVirtual(noise.Device, qubits, steps))
        {
            ApplySteps(branch.State, steps, qubits);
        }
        else if (IsOneGate(gate))
        {
            noise.BeforeGate(qubits, isConditional);
            ApplySteps(branch.State, steps, qubits);
            noise.AfterGate(qubits);
        }
        else
        {
            foreach (var step in steps)
            {
                int[] touched = [.. step.On(qubits).Qubits];
                noise.BeforeGate(touched, isConditional);
                ApplySteps(branch.State, [step], qubits);
                noise.AfterGate(touched);
            }
        }

        return steps.Length;
    }

    /// <summary>A file's own noise is no operation of the device, so it takes no time and adds no more.</summary>
    public static void Apply(Branch branch, ApplyChannel channel) =>
        branch.State.ApplyChannel(channel.KrausOperators, UseQubits(branch, channel.Qubits, channel.Span));

    /// <summary>Exporters define a device's own gates, such as ecr, so a narrow definition is one gate.</summary>
    public static bool IsOneGate(ApplyGate gate) =>
        gate.Qubits.Length <= 2 || gate.Use.Gate is not DefinedGate;

    public static bool IsVirtual(NoisyDevice device, int[] qubits, GateStep[] steps) =>
        qubits.Length == 1 && steps is [var only] && device.IsVirtual(only.Matrix);

    private static int[] UseQubits(Branch branch, Address[] addresses, SourceSpan span)
    {
        var qubits = branch.Locate(addresses);
        for (var i = 0; i < qubits.Length; i++)
            qubits[i] = branch.UseQubit(qubits[i]);
        Execution.RequireDistinct(qubits, span);
        return qubits;
    }

    private static void ApplySteps(QuantumState state, ReadOnlySpan<GateStep> steps, int[] qubits)
    {
        foreach (var step in steps)
        {
            foreach (var part in step.On(qubits).ToOperators())
                state.Apply(part.Matrix, part.Targets, part.Controls);
        }
    }
}
