using Qplc.Language.Layouts;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// Finds what a run reads at its end. The bits that give a result its shape steer, and so only the
/// slots that are in use need their bits and qubits.
/// </summary>
internal sealed class AbstractResult(FileFacts file, AbstractMemory memory)
{
    private bool isShapeKnown = true;

    public void Read()
    {
        foreach (var cell in file.CellOfBit)
            memory.Fetch(cell);
        memory.TakeSources();

        var cells = CellsInUse();
        if (cells is null || !isShapeKnown)
            cells = [.. file.ResultCells.Members()];
        foreach (var cell in cells)
            memory.Fetch(cell);
        memory.Use();
    }

    /// <summary>Null if it could be any of them.</summary>
    private List<int>? CellsInUse()
    {
        if (file.Layout is not { Logic.IsEmpty: true } layout)
            return null;
        if (IsSet(layout.OverflowBit) || IsSet(layout.AbortBit))
            return [];

        List<int> cells = [];
        foreach (var output in layout.Outputs)
        {
            if (LayoutResolver.Resolve(output.Value, ReadShapeBit) is not { } value)
                return null;
            cells.AddRange(value.DescendantsAndSelf().SelectMany(CellsOf));
        }

        return cells;
    }

    private IEnumerable<int> CellsOf(Layout part) =>
        part switch
        {
            QubitLayout qubit => [file.CellOfWire[qubit.Wire]],
            BitLayout bit => [file.CellOfBit[bit.Bit]],
            CounterLayout counter => counter.Bits.Select(bit => file.CellOfBit[bit]),

            // The rest are constants, or have their cells in their parts.
            _ => [],
        };

    private bool IsSet(int? flag) => flag is { } bit && ReadShapeBit(bit);

    private bool ReadShapeBit(int bit)
    {
        var word = memory.FetchBit(file.CellOfBit[bit]);
        memory.Steer();
        isShapeKnown &= word is not null;
        return word == 1;
    }
}
