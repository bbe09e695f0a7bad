using Qplc.Compiler.Heap.Emission.Code;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>
/// Hands out the indices of qubits, or of cells, and takes them back. Values are linear, so each
/// index has one owner, which gives it back at a known place: there is no garbage to collect.
/// <code>
/// take:  p = free; used[p] = true; while used[free] { free += 1 }
/// give:  used[p] = false; if p &lt; free { free = p }
/// </code>
/// It always hands out the lowest. A linked list would be quicker, but its order would record how
/// each run had gone, and the verifier could then never merge two runs.
/// </summary>
internal sealed class FreeList
{
    private readonly EmissionContext context;

    /// <summary>The lowest free index, or the one past the last if there is none.</summary>
    private readonly Register lowest;

    /// <summary>Has one more flag than there are indices, which is never set and so ends a search.</summary>
    private readonly RegisterArray used;

    /// <param name="firstFree">The indices before it start in use.</param>
    /// <param name="end">The index past the last.</param>
    public FreeList(EmissionContext context, string name, long firstFree, long end)
    {
        this.context = context;
        lowest = context.Names.NewCounter($"{name}_free", end);
        used = new(context.Names.NewFlag($"{name}_used"), (int)end + 1);
        Code.WriteAtStart(Initialise);

        void Initialise()
        {
            Code.Assign(lowest, Assembler.Constant(firstFree));
            Code.For(0, end + 1, index => Mark(index, !Assembler.IsAtLeast(index, firstFree)));
        }
    }

    private Assembler Code => context.Code;

    private Number Lowest => new(lowest, 0);

    public void Take(Register index)
    {
        context.Expect(!new AtLeast(lowest, lowest.Max));
        Code.Assign(index, Lowest);
        Mark(Lowest, Condition.True);

        var isUsed = context.Names.NewFlag("used");
        Code.Assign(isUsed, Condition.True);
        Code.While(isUsed.IsSet, Advance);

        void Advance()
        {
            Code.Add(lowest, 1);
            Code.Emit(new Load(isUsed, used, Lowest));
        }
    }

    public void Give(Number index)
    {
        Mark(index, Condition.False);
        Code.If(IsBelowLowest(index), () => Code.Assign(lowest, index));
    }

    private Condition IsBelowLowest(Number index)
    {
        if (index.Counter is null)
            return Assembler.IsAtLeast(Lowest, index.Offset + 1);
        return new Comparison(Relation.Less, index, Lowest);
    }

    private void Mark(Number index, Condition isUsed) => Code.Emit(new Store(used, index, isUsed));
}
