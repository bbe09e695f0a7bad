using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation;

// The instructions that make a list in one step, or reach into one.
internal sealed partial class Branch
{
    private StepResult NewQubits(Instruction instruction)
    {
        var count = frame.Take(instruction.Source).Number;
        if (IsOutOfBound(instruction, count))
            return StepResult.Overflowed;
        if (count > Math.Min(context.MaxSteps / QuantumCost, Array.MaxLength))
            return StopAtLimit(RuntimeDiagnostics.TooManyQubits(instruction.Term!.Span, count));

        var qubits = new Value[count];
        for (var i = 0; i < qubits.Length; i++)
        {
            qubits[i] = NewQubit();
            context.NoteWork(QuantumCost);
        }

        var list = Value.Nil;
        for (var i = qubits.Length - 1; i >= 0; i--)
            list = heap.Prepend(qubits[i], list);
        frame.Slots[instruction.Target] = list;
        return StepResult.Running;
    }

    private StepResult CopyItem(Instruction instruction)
    {
        var list = frame.Slots[instruction.Operands[1]];
        var index = frame.Take(instruction.Source).Number;
        if (index >= heap.Length(list))
            return StepResult.Aborted;

        frame.Slots[instruction.Target] = heap.ItemAt(list, index);
        return StepResult.Running;
    }

    /// <summary>
    /// The rest is the whole list, with the taken items still in it. Nothing looks at it until
    /// <see cref="PutItems"/> overwrites them.
    /// </summary>
    private StepResult TakeItems(Instruction instruction)
    {
        var list = frame.Take(instruction.Source);
        var indices = instruction.IndexOperands;
        var items = instruction.ItemOperands;
        for (var i = 0; i < indices.Length; i++)
        {
            var index = frame.Slots[indices[i]];
            if (index.Number >= heap.Length(list) || AnySlotHolds(indices[..i], index))
                return StepResult.Aborted;
            frame.Slots[items[i]] = heap.ItemAt(list, index.Number);
        }

        frame.Slots[instruction.Target] = list;
        return StepResult.Running;
    }

    private void PutItems(Instruction instruction)
    {
        var list = frame.Take(instruction.Source);
        var indices = instruction.IndexOperands;
        var items = instruction.ItemOperands;
        for (var i = 0; i < indices.Length; i++)
        {
            var index = frame.Take(indices[i]).Number;
            list = heap.WithItem(list, index, frame.Take(items[i]));
        }

        frame.Slots[instruction.Target] = list;
    }

    private bool AnySlotHolds(ReadOnlySpan<int> slots, Value value)
    {
        foreach (var slot in slots)
        {
            if (frame.Slots[slot] == value)
                return true;
        }

        return false;
    }
}
