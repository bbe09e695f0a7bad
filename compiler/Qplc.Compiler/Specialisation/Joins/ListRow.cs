using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// A list laid out for indexing: all its slots with the head first, and how many are used. Even a
/// vacant slot holds a valid value, so it may be moved or compared like any other.
/// </summary>
/// <param name="Items">Has a known length, which is the most that the list can have.</param>
internal readonly record struct ListRow(PartialNat Length, PartialList Items)
{
    /// <summary>A list of run-time length may have to be moved, and must then not be used again if it has wires.</summary>
    public static ListRow Of(PartialList list, SymbolicState state, SpecialisationContext context)
    {
        if (!list.HasKnownLength)
            list = Restore(list, state, context);
        if (list.HasKnownLength)
            return new ListRow(PartialNat.Of(list.FrontCount), list);

        var slots = (PartialSlots)list;
        return new ListRow(slots.Length, PartialSlots.Empty(list.Type).Prepend(slots.Slots));
    }

    public PartialList ToList()
    {
        if (Length.IsKnown && Length.Min == Items.FrontCount)
            return Items;
        return new PartialSlots(Items.Type, Length, Items.Split().Front.ToArray());
    }

    private static PartialList Restore(PartialList list, SymbolicState state, SpecialisationContext context)
    {
        var layout = new LayoutJoin(context, state.PathCondition).LayoutOf(list);

        var rows = Materialiser.Materialise(list, layout, state, context);
        var wires = rows.FillWires(state, context.Names);
        var cells = rows.Cells.Zip(layout.CellTypes(), InRange);
        return (PartialList)layout.ValueOn(wires, cells.ToArray());

        Expression InRange(Cell? cell, CellType type)
        {
            if (cell is null)
                return type.Blank;
            if (cell.AlwaysFits(type.Max))
                return cell.Value;

            var register = context.NewRegister("item", type);
            state.Emit(new Assign(register, type.Blank));
            state.Operations.AddRange(cell.WriteTo(register));
            return register.Value;
        }
    }
}
