global using Store = System.Collections.Immutable.ImmutableDictionary<Qplc.Language.Core.Variable, Qplc.Runtime.Interpretation.Value>;
using System.Runtime.CompilerServices;
using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// What remains to be run: a term, then <paramref name="next"/>. <paramref name="count"/> is how far the term has got: the place in a
/// sequence, or the rounds that a loop has left. A call with a <paramref name="caller"/> store is waiting for its callee to return.
/// </summary>
internal sealed class Continuation(Term term, Continuation? next, long? count = null, Store? caller = null)
{
    private int? hash;

    public Term Term { get; } = term;

    public Continuation? Next { get; } = next;

    public long? Count { get; } = count;

    public Store? Caller { get; } = caller;

    public int Hash =>
        hash ??= HashCode.Combine(RuntimeHelpers.GetHashCode(Term), Count, Caller is null ? 0 : Configuration.HashOf(Caller), below);

    private readonly int below = next?.Hash ?? 0;
}

/// <summary>The classical part of the paper's configuration. Once the program has ended, it has the bits read so far by <c>--measure</c>.</summary>
internal sealed record Configuration(
    Continuation? Remaining,
    Store Variables,
    ImmutableDictionary<string, long> ActiveCalls,
    string Readings = ""
)
{
    public static int HashOf(Store store) => store.Aggregate(0, (sum, entry) => sum ^ HashCode.Combine(entry.Key, entry.Value));

    // The active calls follow from the continuation.
    public bool Equals(Configuration? other)
    {
        var (a, b) = (Remaining, other?.Remaining);
        while (
            a != b && a is not null && b is not null && ReferenceEquals(a.Term, b.Term) && a.Count == b.Count && Same(a.Caller, b.Caller)
        )
            (a, b) = (a.Next, b.Next);
        return a == b && Readings == other?.Readings && Same(Variables, other.Variables);
    }

    public override int GetHashCode() => HashCode.Combine(Remaining?.Hash, HashOf(Variables), Readings);

    private static bool Same(Store? a, Store? b) =>
        a == b || (a is not null && a.Count == b?.Count && a.All(entry => b.GetValueOrDefault(entry.Key) == entry.Value));
}
