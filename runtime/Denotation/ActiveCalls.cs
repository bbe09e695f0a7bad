using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// How many calls of each indexed procedure, <c>proc f^n</c>, are under way. The paper renames
/// f^(n+1) to f^n inside the body of f. Counting the calls has the same effect.
/// </summary>
internal sealed class ActiveCalls : IEquatable<ActiveCalls>
{
    private readonly ImmutableSortedDictionary<string, long> counts;

    private ActiveCalls(ImmutableSortedDictionary<string, long> counts) => this.counts = counts;

    public static ActiveCalls None { get; } =
        new(ImmutableSortedDictionary.Create<string, long>(StringComparer.Ordinal));

    /// <summary>
    /// The index that the paper would write on a call here, or null if the procedure has none.
    /// A call with index 0 aborts.
    /// </summary>
    public long? RemainingIndex(Procedure procedure) => procedure.Index - CountOf(procedure);

    /// <summary>The counts inside a call of this procedure.</summary>
    public ActiveCalls Enter(Procedure procedure)
    {
        if (procedure.Index is null)
            return this;
        return new ActiveCalls(counts.SetItem(procedure.Name, CountOf(procedure) + 1));
    }

    public bool Equals(ActiveCalls? other) =>
        ReferenceEquals(this, other) || (other is not null && counts.SequenceEqual(other.counts));

    public override bool Equals(object? obj) => Equals(obj as ActiveCalls);

    public override int GetHashCode()
    {
        HashCode hash = new();
        foreach (var (name, count) in counts)
            hash.Add((name, count));
        return hash.ToHashCode();
    }

    private long CountOf(Procedure procedure) => counts.GetValueOrDefault(procedure.Name);
}
