namespace Qplc.Runtime.Interpretation;

/// <summary>What a frame knows of the calls that led to it. The arrays have a place for each procedure.</summary>
/// <param name="Indexed">The active calls, tail calls too, of each <c>proc f^n</c>.</param>
/// <param name="Active">Under a cut-off: the frames that each procedure began or now runs in.</param>
/// <param name="Entry">Under a cut-off: the procedure that began this frame.</param>
/// <param name="Rounds">Under a cut-off that limits rounds: the recursive tail calls in this frame.</param>
internal sealed record CallCounts(
    ImmutableArray<int> Indexed,
    ImmutableArray<int> Active,
    Routine? Entry,
    long Rounds
)
{
    public static CallCounts None(int procedures) =>
        new([.. new int[procedures]], [.. new int[procedures]], null, 0);

    public static ImmutableArray<int> Add(ImmutableArray<int> counts, Routine routine, int change) =>
        counts.SetItem(routine.Number, counts[routine.Number] + change);

    // The active calls follow from the frames.
    public bool Equals(CallCounts? other) =>
        ReferenceEquals(this, other)
        || (
            Entry == other?.Entry
            && Rounds == other?.Rounds
            && Indexed.AsSpan().SequenceEqual(other.Indexed.AsSpan())
        );

    public override int GetHashCode() => HashCode.Combine(Rounds, Entry?.Number, Total(Indexed));

    private static int Total(ImmutableArray<int> counts)
    {
        var total = 0;
        foreach (var count in counts)
            total += count;
        return total;
    }
}
