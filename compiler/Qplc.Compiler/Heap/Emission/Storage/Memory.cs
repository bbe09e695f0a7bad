using Qplc.Compiler.Heap.Terms;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>The pool of qubits, and the cells of each type that the code uses.</summary>
internal sealed class Memory(EmissionContext context, int inputCount)
{
    private readonly Dictionary<HeapType, CellStore> stores = [];

    public QubitPool Pool { get; } = new(context, inputCount);

    public CellStore CellsOf(Shape pointer)
    {
        var type = (HeapType)pointer;
        if (!stores.TryGetValue(type, out var store))
        {
            store = new(context, type);
            stores[type] = store;
        }

        return store;
    }
}
