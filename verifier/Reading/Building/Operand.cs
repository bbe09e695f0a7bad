using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>The qubits or bits that a gate, a reset or a measurement is broadcast over.</summary>
/// <param name="Positions">
/// A slice of the place, if its length is known only at run time. Null for the whole place.
/// </param>
internal sealed record Operand(Place Place, Sequence? Positions = null)
{
    /// <summary>A register of one is still a register, and must match the others in length.</summary>
    public bool IsSingle => !Place.Type.IsRegister;

    public Expression Count => Positions?.Count ?? Constant.Int(Place.Cells.Length);

    /// <summary>The cell for one step of a broadcast. A single cell serves in every step.</summary>
    public Address CellAt(Expression step)
    {
        if (IsSingle)
            return Place.Cells[0];
        var position = Positions?.ItemAt(step) ?? step;
        return Place.SelectCells(axis: 0, [position])[0];
    }
}
