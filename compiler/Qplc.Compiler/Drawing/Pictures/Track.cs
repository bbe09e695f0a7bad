namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>
/// One row of a picture. After a measurement its line is a classical wire, unless the qubit goes on
/// being used as it is.
/// </summary>
internal sealed class Track
{
    private readonly List<(int From, int To)> classical = [];
    private int measuredAt;
    private bool isTapped;

    public string StartLabel { get; init; } = "";

    public string EndLabel { get; set; } = "";

    /// <summary>How many qubits it stands for. The row of classical statements has none.</summary>
    public int QubitCount { get; init; }

    /// <summary>The outcome of the last operation on it, if that was a measurement.</summary>
    public Register? Outcome { get; private set; }

    /// <summary>Whether the line is double between a column and the next.</summary>
    public bool IsClassicalAfter(int column) =>
        QubitCount == 0 || classical.Exists(stretch => stretch.From <= column && column < stretch.To);

    /// <summary>Is told of each operation on its qubit.</summary>
    /// <param name="resets">Whether the operation starts by resetting the qubit.</param>
    /// <param name="outcome">The flag that it ends by measuring the qubit into, if it does.</param>
    public void Use(int column, bool resets, Register? outcome)
    {
        if (Outcome is not null && (resets || isTapped))
            classical.Add((measuredAt, column));

        Outcome = outcome;
        measuredAt = column;
        isTapped = false;
    }

    /// <summary>Is told that a branch takes the outcome from this line.</summary>
    public void Tap() => isTapped = true;

    public void Finish(bool holdsQubit) => Use(int.MaxValue, resets: !holdsQubit, outcome: null);
}
