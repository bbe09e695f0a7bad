using Qplc.Language.Core;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>Expands gates as the interpreter does. The variables of their angles must be known.</summary>
internal sealed class SourceGates
{
    private readonly ValueHeap heap = new();
    private readonly GateCache cache;

    /// <summary>Stands in for the interpreter's frame. Only the slots of angles are filled.</summary>
    private Value[] slots = [];

    public SourceGates(long maxSteps) => cache = new(heap, maxSteps);

    /// <summary>Each gate, and whether it is a swap that only renames qubits, and so has no errors.</summary>
    public IEnumerable<(Operator Gate, bool IsRenaming)> Of(
        Instruction unitary,
        SourceStrand strand,
        ValueAlgebra algebra
    )
    {
        if (slots.Length < strand.Slots.Length)
            slots = new Value[strand.Slots.Length];

        var qubitCount = ((Unitary)unitary.Term!).Qubits.Length;
        for (var i = qubitCount; i < unitary.Operands.Length; i++)
        {
            var slot = unitary.Operands[i];
            slots[slot] = heap.Real(algebra.DecideReal(strand.Slots[slot]!, strand.Guard));
        }

        foreach (var gate in cache.GatesOf(unitary, slots))
        {
            var targets = LabelsAt(gate.Targets, unitary, strand);
            var controls = LabelsAt(gate.Controls, unitary, strand);
            yield return (new(gate.Matrix, targets, controls), gate.IsSwap && controls.Length == 0);
        }
    }

    private static int[] LabelsAt(ImmutableArray<int> positions, Instruction unitary, SourceStrand strand)
    {
        var labels = new int[positions.Length];
        for (var i = 0; i < labels.Length; i++)
        {
            var slot = unitary.Operands[positions[i]];
            labels[i] = ((QubitValue)strand.Slots[slot]!).Label;
        }

        return labels;
    }
}
