namespace Qplc.Runtime.PauliFrames.Batches;

/// <summary>
/// Says what each row of a <see cref="ShotBatch"/> holds. All the paths of a program share one
/// numbering, so that shots can move from one to another.
/// </summary>
internal sealed class RowMap
{
    public const int Zeros = 0;

    /// <summary>Set in the lanes that hold a shot.</summary>
    public const int Occupied = 1;

    private readonly Dictionary<int, int> firstRowOfQubit = [];
    private readonly List<int> recordRows = [];
    private readonly List<int> scratchRows = [];

    public int Count { get; private set; } = Occupied + 1;

    /// <summary>The frames and the records, which are all that a shot takes to another path.</summary>
    public List<int> StateRows { get; } = [];

    /// <summary>Set where a shot's frame has an X on the qubit.</summary>
    public int X(int qubit)
    {
        if (firstRowOfQubit.TryGetValue(qubit, out var row))
            return row;

        row = AddStateRow();
        AddStateRow();
        firstRowOfQubit[qubit] = row;
        return row;
    }

    public int Z(int qubit) => X(qubit) + 1;

    /// <summary>What each shot read in a measurement. Those are counted along its own path.</summary>
    public int Record(int measurement)
    {
        while (recordRows.Count <= measurement)
            recordRows.Add(AddStateRow());
        return recordRows[measurement];
    }

    /// <summary>A row for a function of the records.</summary>
    public int Scratch(int number)
    {
        while (scratchRows.Count <= number)
            scratchRows.Add(Count++);
        return scratchRows[number];
    }

    private int AddStateRow()
    {
        StateRows.Add(Count);
        return Count++;
    }
}
