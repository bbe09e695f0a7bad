using Qplc.Language.Core;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// Notices when a path of the reduction graph comes back to where it was. It remembers the loop
/// heads and calls since the path last forked. It is immutable, so paths can share it.
/// </summary>
internal sealed class CycleDetector
{
    /// <summary>States that differ by at most this share of their trace are taken to be the same.</summary>
    private const double SameState = 1e-13;

    /// <summary>One earlier visit for each hash of a configuration's classical part.</summary>
    private readonly ImmutableDictionary<int, Visit> visits;

    /// <summary>The measurements since the last fork. Each had only one possible outcome.</summary>
    private readonly int measurements;

    private CycleDetector(ImmutableDictionary<int, Visit> visits, int measurements)
    {
        this.visits = visits;
        this.measurements = measurements;
    }

    /// <summary>For the root, and for the paths that leave a fork.</summary>
    public static CycleDetector Empty { get; } = new([], 0);

    /// <summary>The detector for the successor of a node that does not fork.</summary>
    public CycleDetector After(TraceNode node)
    {
        if (node.Configuration.Term.First is Measure)
            return new CycleDetector(visits, measurements + 1);
        if (!node.IsLoopHeadOrCall)
            return this;

        // A cycle with measurements may take several visits to bring ρ back. So, as in Brent's
        // algorithm, an earlier visit is kept until the count of measurements has doubled.
        var hash = ClassicalHash(node.Configuration);
        if (visits.TryGetValue(hash, out var earlier) && measurements < 2 * earlier.Measurements)
            return this;

        Visit visit = new(node, measurements, RoundingWatch.Log);
        return new CycleDetector(visits.SetItem(hash, visit), measurements);
    }

    /// <summary>The earlier node that this one repeats, or null.</summary>
    public TraceNode? FindRepeated(TraceNode node)
    {
        if (!node.IsLoopHeadOrCall)
            return null;
        if (!visits.TryGetValue(ClassicalHash(node.Configuration), out var earlier))
            return null;
        if (!Repeats(node.Configuration, earlier))
            return null;
        return earlier.Node;
    }

    private static int ClassicalHash(PaperConfiguration configuration)
    {
        var term = configuration.Term;
        var loopIndex = (term.First as While)?.Index;
        var hash = HashCode.Combine(term.Length, term.First.Span, loopIndex);

        // Exclusive or makes the hash independent of the order of the variables.
        foreach (var (name, value) in configuration.Values)
            hash ^= HashCode.Combine(name, value.Summand);
        return hash;
    }

    private bool Repeats(PaperConfiguration configuration, Visit earlier)
    {
        if (!configuration.Term.IsSameAs(earlier.Node.Configuration.Term))
            return false;

        var now = configuration.ToComponent();
        var before = earlier.Node.Configuration.ToComponent();
        if (!now.Block.Equals(before.Block))
            return false;

        // Only a measurement lets ρ affect the control flow. With none in the cycle, it is enough
        // that the term and the values have come back.
        if (measurements == earlier.Measurements)
            return true;
        if (now.State.DistanceTo(before.State) > SameState * now.State.Trace)
            return false;

        // A tiny rotation may lead out of the cycle, by steps too small to see.
        return (RoundingWatch.Log - earlier.Rounding).HiddenChance == 0;
    }

    private readonly record struct Visit(TraceNode Node, int Measurements, RoundingLog Rounding);
}
