using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// A value as a layout stores it: a row of wires and a row of cells. A place that the value never
/// uses is null.
/// </summary>
internal sealed record Rows(Wire?[] Wires, Cell?[] Cells)
{
    /// <summary>
    /// Renames a row's wires to the targets, and allocates the targets of its empty places.
    /// </summary>
    public static void MoveWires(IReadOnlyList<Wire?> row, IReadOnlyList<Wire> targets, SymbolicState state)
    {
        List<(Wire From, Wire To)> renamed = [];
        List<Wire> allocated = [];
        for (var i = 0; i < targets.Count; i++)
        {
            if (row[i] is not { } wire)
                allocated.Add(targets[i]);
            else if (wire != targets[i])
                renamed.Add((wire, targets[i]));
        }

        if (renamed.Count > 0)
            state.Emit(new Rename([.. renamed]));
        if (allocated.Count > 0)
            state.Emit(new Allocate([.. allocated]) { IsVacant = true });
    }

    /// <summary>The row of wires, with a new one allocated for each empty place.</summary>
    public Wire[] FillWires(SymbolicState state, NameSupply names)
    {
        var filled = Array.ConvertAll(Wires, wire => wire ?? names.NewWire());
        MoveWires(Wires, filled, state);
        return filled;
    }
}
