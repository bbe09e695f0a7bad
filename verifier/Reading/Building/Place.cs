using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// Storage with a type: a variable, an alias, a temporary, or a part of one. The cells of an array
/// are in row-major order.
/// </summary>
internal sealed record Place(QasmType Type, Address[] Cells, bool IsReadOnly = false)
{
    public Load Load() => new(Type, Cells);

    /// <summary>The item at one position along an axis of the type's shape.</summary>
    public Place Item(int axis, Expression position) =>
        new(Type.WithoutAxis(axis), SelectCells(axis, [position]), IsReadOnly);

    /// <summary>The items at some positions along an axis of the type's shape.</summary>
    public Place Slice(int axis, Expression[] positions) =>
        new(Type.WithLength(axis, positions.Length), SelectCells(axis, positions), IsReadOnly);

    /// <summary>
    /// Views the cells as <c>[block, position, offset]</c>, where a block stands for all the axes
    /// before this one and an offset for all those after it, and keeps some of the positions.
    /// </summary>
    public Address[] SelectCells(int axis, Expression[] positions)
    {
        if (Cells.Length == 0)
            return SelectFromEmpty(axis, positions);

        var shape = Type.Shape;
        var length = shape[axis];
        var blocks = 1;
        for (var outer = 0; outer < axis; outer++)
            blocks *= shape[outer];
        var stride = Cells.Length / blocks / length;

        var selected = new Address[blocks * positions.Length * stride];
        var next = 0;
        for (var block = 0; block < blocks; block++)
        {
            foreach (var position in positions)
            {
                for (var offset = 0; offset < stride; offset++)
                {
                    var first = block * length * stride + offset;
                    selected[next] = SelectCell(first, stride, length, position);
                    next++;
                }
            }
        }

        return selected;
    }

    /// <summary>
    /// An empty axis has no valid position. Its items still get addresses, which have no cell, so
    /// that a run which uses one fails the position's own range check.
    /// </summary>
    private Address[] SelectFromEmpty(int axis, Expression[] positions)
    {
        var nowhere = new IndexedAddress(Candidates: [], positions[0]);
        var count = Type.WithLength(axis, positions.Length).CellCount;
        return [.. Enumerable.Repeat(nowhere, count)];
    }

    /// <summary>Picks one of <paramref name="length"/> evenly spaced cells.</summary>
    private Address SelectCell(int first, int stride, int length, Expression position)
    {
        if (position is Constant constant)
            return Cells[first + (int)constant.Value.Integer * stride];

        // Sharing the array lets the liveness analysis cache its work on a large register.
        if (Cells.Length == length)
            return new IndexedAddress(Cells, position);

        var candidates = new Address[length];
        for (var i = 0; i < length; i++)
            candidates[i] = Cells[first + i * stride];
        return new IndexedAddress(candidates, position);
    }
}
