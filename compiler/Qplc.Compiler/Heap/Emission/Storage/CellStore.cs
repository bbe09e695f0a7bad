using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>
/// The cells of one type: an array for each slot of their content, and a free list. The index 0 is
/// the null pointer, and has no cell.
/// </summary>
internal sealed class CellStore
{
    private readonly EmissionContext context;
    private readonly HeapType type;
    private readonly ImmutableArray<RegisterArray> fields;
    private readonly FreeList free;

    public CellStore(EmissionContext context, HeapType type)
    {
        this.context = context;
        this.type = type;
        End = (int)context.Capacities.CellsOf(type) + 1;

        var name = NameOf(type);
        fields = [.. type.Content.Slots.Select(FieldFor)];
        free = new(context, name, firstFree: 1, End);

        RegisterArray FieldFor(SlotShape slot) =>
            new(context.NewRegister(slot, $"{name}_{RoleOf(slot)}"), End);

        string RoleOf(SlotShape slot) => slot == type ? "next" : NameOf(slot);
    }

    /// <summary>The index past the last cell.</summary>
    public int End { get; }

    public Value Create(Value content)
    {
        var cell = context.NewRegister(type, "cell");
        free.Take(cell);
        Number index = new(cell, 0);
        foreach (var (field, value) in fields.Zip(content.Slots))
            context.Code.Emit(new Store(field, index, value ?? EmissionContext.ZeroOf(field.Element)));
        return Value.Of(type, index);
    }

    /// <summary>Takes the content out of a cell, and frees the cell.</summary>
    public Value Open(Number cell)
    {
        var content = Read(cell);
        free.Give(cell);
        return content;
    }

    public Value Read(Number cell) => Read(cell, type.Content);

    /// <summary>Reads the cell of a list, without its tail.</summary>
    public Value ReadItem(Number cell) => Read(cell, type.Item!);

    /// <summary>Replaces what <see cref="ReadItem"/> gave. A slot that is as it was needs no store.</summary>
    public void Replace(Number cell, Value before, Value after)
    {
        foreach (var (field, old, value) in fields.Zip(before.Slots, after.Slots))
        {
            if (value is not null && value != old)
                context.Code.Emit(new Store(field, cell, value));
        }
    }

    /// <summary>Moves a pointer to the tail of its list.</summary>
    public void Advance(Register cell)
    {
        var tails = fields[^1];
        context.Code.Emit(new Load(cell, tails, new Number(cell, 0)));
    }

    /// <summary>Allows a cell to be read although it may never have been created.</summary>
    public void ClearAtStart()
    {
        var code = context.Code;
        code.WriteAtStart(() => code.For(1, End, Clear));

        void Clear(Number cell)
        {
            foreach (var field in fields)
                code.Emit(new Store(field, cell, EmissionContext.ZeroOf(field.Element)));
        }
    }

    /// <param name="part">The content, or its first part.</param>
    private Value Read(Number cell, Shape part)
    {
        var registers = context.NewRegisters(part);
        foreach (var (register, field) in registers.Zip(fields))
            context.Code.Emit(new Load(register, field, cell));
        return Value.In(part, registers);
    }

    private static string NameOf(SlotShape slot) =>
        slot switch
        {
            HeapType { IsList: true } => "list",
            HeapType { Type: DataType data } => data.Declaration.Name.ToLowerInvariant(),
            HeapType => "node",
            _ => slot.Kind.ToString().ToLowerInvariant(),
        };
}
