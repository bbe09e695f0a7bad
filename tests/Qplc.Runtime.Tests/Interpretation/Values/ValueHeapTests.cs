using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Tests.Interpretation.Values;

public sealed class ValueHeapTests
{
    /// <summary>Branches merge only if a list is the same word, however it was made.</summary>
    [Fact]
    public void AListIsOneWordWhateverMadeIt()
    {
        Seeds.ForEach(10, random =>
        {
            ValueHeap heap = new();
            List<Value> model = [];
            var list = Value.Nil;
            for (var step = 0; step < 200; step++)
            {
                list = ChangeBoth(heap, list, model, random);
                Assert.Equal(Build(heap, model), list);
                Assert.Equal(model.Count, heap.Length(list));
                Assert.Equal(model, model.Select((_, index) => heap.ItemAt(list, index)));
                Assert.Equal(model.Select(qubit => qubit.Index), heap.Qubits(list));
            }
        });
    }

    /// <summary>Pushes, pops or replaces an item, in the heap's list and in a plain one.</summary>
    private static Value ChangeBoth(ValueHeap heap, Value list, List<Value> model, Random random)
    {
        var item = Value.Qubit(random.Next(1000));
        var choice = random.Next(4);
        if (model.Count == 0 || choice < 2)
        {
            model.Insert(0, item);
            return heap.Prepend(item, list);
        }

        if (choice == 2)
        {
            var (head, tail) = heap.Unpair(heap.Open(list).Content);
            Assert.Equal(model[0], head);
            model.RemoveAt(0);
            return tail;
        }

        var index = random.Next(model.Count);
        model[index] = item;
        return heap.WithItem(list, index, item);
    }

    /// <summary>With the paper's constructors alone.</summary>
    private static Value Build(ValueHeap heap, List<Value> items)
    {
        var list = heap.Inject(isRight: false, Value.Unit);
        foreach (var item in Enumerable.Reverse(items))
            list = heap.Inject(isRight: true, heap.Pair(item, list));
        return list;
    }
}
