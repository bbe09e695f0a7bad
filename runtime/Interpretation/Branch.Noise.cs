using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Noise;

namespace Qplc.Runtime.Interpretation;

// The steps that differ when the source is run on a noisy device.
internal sealed partial class Branch
{
    private bool KeepsTime => Noise?.Timeline is not null;

    /// <summary>
    /// Each built-in or matrix gate, with its controls, is one operation of the device.
    /// </summary>
    private void ApplyNoisily(
        NoisyBranch noise,
        ExpandedGate gate,
        int[] targets,
        int[] controls,
        bool isInArm
    )
    {
        int[] qubits = [.. controls, .. targets];
        var isVirtual = qubits.Length == 1 && noise.Device.IsVirtual(gate.Matrix);

        // A swap only changes which qubit has which name.
        var isRenaming = gate.IsSwap && controls.Length == 0;
        if (isRenaming)
            noise.Exchange(targets[0], targets[1]);

        var isPhysical = !isVirtual && !isRenaming;
        if (isPhysical)
            noise.BeforeGate(qubits, isInArm);
        state.Apply(gate.Matrix, targets, controls);
        if (isPhysical)
            noise.AfterGate(qubits);
    }

    private void RunWait(Instruction wait)
    {
        if (!KeepsTime)
            return;

        var operands = wait.Operands.SkipLast(wait.FormulaVariables.Length);
        var time = 0.0;
        if (wait.Term is Delay delay)
            time = NanosecondsOf(delay, wait);
        Noise!.Delay(QubitsIn(operands), time);
    }

    private double NanosecondsOf(Delay delay, Instruction wait)
    {
        double Read(Variable variable) => heap.ToDouble(frame.Slots[wait.SlotOf(variable)]);
        var amount = Formulas.Evaluate(delay.Duration, [], Read).Real;
        if (delay.Unit == TimeUnit.Dt)
            throw RuntimeDiagnostics.DelayInSamples(delay.Span);
        return amount * Durations.NanosecondsPer(delay.Unit);
    }

    /// <summary>The qubits that either arm mentions wait for the measurements so far.</summary>
    private void AwaitDecision(Instruction choice)
    {
        if (!KeepsTime || choice.Arms is not { } arms)
            return;
        var slots = frame.Routine.Code.Instructions[arms].SelectMany(instruction => instruction.Operands);
        Noise!.AwaitDecision(QubitsIn(slots.Distinct()));
    }

    private List<int> QubitsIn(IEnumerable<int> slots) =>
        [.. slots.Select(slot => frame.Slots[slot]).SelectMany(heap.Qubits)];
}
