using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>The loop heads and calls on a path since it last forked, which show when it goes round in a circle.</summary>
internal sealed record History(
    ImmutableDictionary<int, (TraceNode Node, int Measurements)> Landmarks,
    int Measurements
)
{
    private const double SameState = 1e-13;

    public static History Empty { get; } = new([], 0);

    public History After(TraceNode node, bool forks) =>
        forks ? Empty
        : node.Configuration.Term.First is Measure ? this with { Measurements = Measurements + 1 }
        // With measurements in it, a cycle may take several visits to bring the state back, so an old visit is replaced ever more rarely.
        : node.IsLandmark
        && KeyOf(node) is var key
        && (!Landmarks.TryGetValue(key, out var old) || Measurements >= 2 * old.Measurements)
            ? this with
            {
                Landmarks = Landmarks.SetItem(key, (node, Measurements)),
            }
        : this;

    /// <summary>Gives a node its kind if it has no future worth drawing, and says whether it did.</summary>
    public bool Settles(TraceNode node)
    {
        node.Repeats =
            node.IsLandmark
            && Landmarks.TryGetValue(KeyOf(node), out var earlier)
            && Repeats(node.Configuration, earlier)
                ? earlier.Node
                : null;
        node.Kind = node switch
        {
            { Probability: 0 } => NodeKind.Impossible,
            { Configuration.HasHalted: true } => NodeKind.Halt,
            { Configuration.HasAborted: true } => NodeKind.Abort,
            { Repeats: not null } => NodeKind.Diverge,
            _ => NodeKind.Unresolved,
        };
        return node.Kind != NodeKind.Unresolved;
    }

    private static int KeyOf(TraceNode node) =>
        node.Configuration.Values.Aggregate(
            HashCode.Combine(
                node.Configuration.Term.Length,
                node.Configuration.Term.First.Span,
                (node.Configuration.Term.First as While)?.Index
            ),
            (hash, each) => hash ^ HashCode.Combine(each.Key, each.Value.Summand)
        );

    /// <summary>Only a measurement lets ρ steer the program, so without one it is enough that the term and the values are back.</summary>
    private bool Repeats(PaperConfiguration now, (TraceNode Node, int Measurements) earlier)
    {
        var then = earlier.Node.Configuration;
        if (!now.Term.IsSameAs(then.Term))
            return false;
        var (a, b) = (now.Meaning(), then.Meaning());
        return a.Block.Equals(b.Block)
            && (
                Measurements == earlier.Measurements
                || a.State.DistanceTo(b.State) <= SameState * a.State.Trace
            );
    }
}
