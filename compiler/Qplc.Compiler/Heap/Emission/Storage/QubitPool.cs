using Qplc.Compiler.Heap.Terms;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>All the qubits of the file. The input wires are the first, and start in use.</summary>
internal sealed class QubitPool(EmissionContext context, int inputCount)
{
    private readonly FreeList free = new(context, "pool", inputCount, context.Capacities.Qubits);
    private bool isResetAtStart;

    public ImmutableArray<Wire> Wires { get; } = FirstWires((int)context.Capacities.Qubits);

    /// <summary>A qubit in |0⟩.</summary>
    public Value Take()
    {
        var index = context.NewRegister((SlotShape)Shape.Qubit, "");
        free.Take(index);
        var qubit = Value.In(Shape.Qubit, [index]);
        Reset(qubit.Number);
        return qubit;
    }

    public void Give(Value qubit) => free.Give(qubit.Number);

    /// <summary>The qubit stays in use.</summary>
    public Condition Measure(Value qubit)
    {
        var outcome = context.Names.NewFlag("");
        context.Code.Emit(OnQubits(new Readout(new Wire(0), outcome), [qubit.Number]));
        return outcome.IsSet;
    }

    /// <summary>An operation whose wire i stands for the qubit at index i, at any depth.</summary>
    public Operation OnQubits(Operation operation, IReadOnlyList<Number> indices)
    {
        if (operation.HasBlocks())
            return operation.WithBlocks(block => [.. block.Select(inner => OnQubits(inner, indices))]);
        if (operation.OwnWires().IsEmpty)
            return operation;
        return Indexed.Of(operation, position => Choose(indices[position.Id])).Simplified();
    }

    /// <summary>Which qubits a value holds is known only at run time, so a barrier spans them all.</summary>
    public void EmitBarrier()
    {
        ResetAtStart();
        context.Code.Emit(new Fence(Wires, Delay: null));
    }

    /// <summary>Allows an operation on a qubit that may never have been taken.</summary>
    public void ResetAtStart()
    {
        if (isResetAtStart)
            return;

        isResetAtStart = true;
        var code = context.Code;
        code.WriteAtStart(() => code.For(inputCount, Wires.Length, Reset));
    }

    private static ImmutableArray<Wire> FirstWires(int count) =>
        [.. Enumerable.Range(0, count).Select(index => new Wire(index))];

    private void Reset(Number index)
    {
        Allocate reset = new([new Wire(0)]);
        context.Code.Emit(OnQubits(reset, [index]));
    }

    private QubitChoice Choose(Number index)
    {
        if (index.Counter is null)
            return QubitChoice.Of(Wires[(int)index.Offset]);
        return new(Wires, index);
    }
}
