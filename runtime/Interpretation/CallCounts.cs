using Qplc.Runtime.Interpretation.Bytecode;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// What a frame knows of the calls that led to it. The arrays are indexed by
/// <see cref="Routine.Number"/>. All but <paramref name="Indexed"/> are kept only under a cut-off.
/// </summary>
/// <param name="Indexed">The active calls of each <c>proc f^n</c>, tail calls included.</param>
/// <param name="Active">How many frames each procedure began, or now runs in.</param>
/// <param name="Entry">The procedure that began this frame, before any tail call.</param>
/// <param name="Iterations">This frame's recursive tail calls, if the cut-off limits them.</param>
/// <param name="IsInOpenLoop">Whether it runs inside a recursion, or inside a caller's <c>while</c>.</param>
internal sealed record CallCounts(
    ImmutableArray<int> Indexed,
    ImmutableArray<int> Active,
    Routine? Entry,
    long Iterations,
    bool IsInOpenLoop
)
{
    public static CallCounts None(int procedureCount)
    {
        ImmutableArray<int> zeros = [.. new int[procedureCount]];
        return new CallCounts(zeros, zeros, Entry: null, Iterations: 0, IsInOpenLoop: false);
    }

    public static ImmutableArray<int> Add(ImmutableArray<int> counts, Routine routine, int change) =>
        counts.SetItem(routine.Number, counts[routine.Number] + change);

    public CallCounts WithIndexedCall(Routine callee) => this with { Indexed = Add(Indexed, callee, 1) };

    /// <summary><see cref="Active"/> follows from the frames, so it need not be compared.</summary>
    public bool Equals(CallCounts? other)
    {
        if (ReferenceEquals(this, other))
            return true;

        return other is not null
            && Entry == other.Entry
            && Iterations == other.Iterations
            && IsInOpenLoop == other.IsInOpenLoop
            && Indexed.AsSpan().SequenceEqual(other.Indexed.AsSpan());
    }

    public override int GetHashCode()
    {
        var indexedCalls = 0;
        foreach (var count in Indexed)
            indexedCalls += count;
        return HashCode.Combine(Iterations, Entry?.Number, indexedCalls);
    }
}
