using Qplc.Compiler.Heap.Emission.Code;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>
/// Hands out the indices of qubits, or of cells, and takes them back. Values are linear, so each
/// index has one owner, which gives it back at a known place: there is no garbage to collect.
/// <code>
/// take:  p = free; free = after[p]        give:  after[p] = free; free = p
/// </code>
/// </summary>
internal sealed class FreeList
{
    private readonly EmissionContext context;
    private readonly Register head;

    /// <summary>For each free index, the next one. The list ends at the index past the last.</summary>
    private readonly RegisterArray after;

    /// <param name="firstFree">The indices before it start in use.</param>
    /// <param name="end">The index past the last.</param>
    public FreeList(EmissionContext context, string name, long firstFree, long end)
    {
        this.context = context;
        head = context.Names.NewCounter($"{name}_free", end);
        after = new(context.Names.NewCounter($"{name}_after", end), (int)end);

        var code = context.Code;
        code.WriteAtStart(LinkAll);

        void LinkAll()
        {
            code.Assign(head, Assembler.Constant(firstFree));
            code.For(firstFree, end, LinkToNext);
        }

        void LinkToNext(Number index) => code.Emit(new Store(after, index, index with { Offset = 1 }));
    }

    public void Take(Register index)
    {
        context.Expect(!new AtLeast(head, head.Max));
        context.Code.Assign(index, head.Value);
        context.Code.Emit(new Load(head, after, new Number(index, 0)));
    }

    public void Give(Number index)
    {
        context.Code.Emit(new Store(after, index, head.Value));
        context.Code.Assign(head, index);
    }
}
