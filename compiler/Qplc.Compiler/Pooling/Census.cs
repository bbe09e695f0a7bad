namespace Qplc.Compiler.Pooling;

/// <summary>
/// Finds the most pooled qubits that are alive at once. It follows a ghost counter, which each new
/// qubit raises and each measurement or discard lowers. Rearranging qubits leaves it alone, however
/// many vacant wires that takes. The count is also never more than the wires can hold.
/// </summary>
internal sealed class Census
{
    private readonly PooledWires pooled;

    public Census(Circuit circuit, PooledWires pooled)
    {
        this.pooled = pooled;

        var inputCount = circuit.Inputs.Count(pooled.Contains);
        After(circuit.Body, Changed(default, inputCount, inputCount));
    }

    public int PeakQubits { get; private set; }

    /// <summary>The most pooled wires that are live at once, vacant or not.</summary>
    public int PeakWires { get; private set; }

    private static Count? Larger(Count? a, Count? b)
    {
        if (a is null || b?.Qubits > a.Value.Qubits)
            return b;
        return a;
    }

    /// <summary>Null if no run gets to the end of the block.</summary>
    private Count? After(Block block, Count atStart)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(After, block, atStart);

        var count = atStart;
        foreach (var operation in block)
        {
            if (AfterOperation(operation, count) is not { } next)
                return null;
            count = next;
        }

        return count;
    }

    private Count? AfterOperation(Operation operation, Count count)
    {
        switch (operation)
        {
            case Allocate allocate:
                var added = allocate.Wires.Count(pooled.Contains);
                return Changed(count, added, allocate.IsVacant ? 0 : added);
            case Release release:
                var removed = release.Wires.Count(pooled.Contains);
                var surelyHeld = Math.Max(0, removed - release.MaxVacant);
                return Changed(count, -removed, -surelyHeld);

            case Branch branch:
                return Larger(After(branch.Then, count), After(branch.Else, count));
            case Loop loop:
                return AfterLoop(loop, count);
            case Stop:
                return null;
            default:
                // No other operation starts or ends a pooled wire.
                return count;
        }
    }

    /// <summary>If an iteration may add a qubit, the loop may fill all the room that there is.</summary>
    private Count AfterLoop(Loop loop, Count count)
    {
        if (After(loop.Body, count)?.Qubits > count.Qubits)
        {
            count = count with { Qubits = count.Wires };
            After(loop.Body, count);
        }

        return count;
    }

    private Count Changed(Count count, int wires, int qubits)
    {
        var wireCount = count.Wires + wires;
        var qubitCount = Math.Clamp(count.Qubits + qubits, 0, wireCount);
        PeakWires = Math.Max(PeakWires, wireCount);
        PeakQubits = Math.Max(PeakQubits, qubitCount);
        return new Count(wireCount, qubitCount);
    }

    /// <param name="Qubits">No less than the number that are alive, in any run.</param>
    private readonly record struct Count(int Wires, int Qubits);
}
