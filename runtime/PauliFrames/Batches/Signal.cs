namespace Qplc.Runtime.PauliFrames.Batches;

/// <summary>A bit of every shot: a row of a <see cref="ShotBatch"/>, or its negation.</summary>
internal readonly record struct Signal(int Row, bool IsNegated = false)
{
    public static Signal False => new(RowMap.Zeros);

    public static Signal True => !False;

    /// <summary>A word of the row, xor this, is a word of the signal.</summary>
    public ulong Mask => IsNegated ? ulong.MaxValue : 0;

    public static Signal operator !(Signal signal) => signal.NegatedIf(true);

    public Signal NegatedIf(bool negates) => new(Row, IsNegated ^ negates);
}
