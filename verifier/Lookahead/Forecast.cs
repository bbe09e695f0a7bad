using Qplc.Runtime.Resources;
using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// Says which cells a branch may still need, given the values that it holds now. It is liveness
/// analysis on a finished <see cref="StateGraph"/>, where every index is known.
/// </summary>
internal sealed class Forecast
{
    private readonly Dictionary<(Frame, int), ClassTree> trees;

    public Forecast(
        Dictionary<(Frame, int), ClassTree> trees,
        List<StateClass> classes,
        List<Transition> transitions
    )
    {
        this.trees = trees;
        foreach (var each in classes)
            Grow(each, each.Leaf.Asked, CellSet.Empty);
        foreach (var transition in transitions)
            Grow(transition.Source, transition.Uses, transition.Reads);
        Propagate(classes);

        // The transitions are most of the memory.
        foreach (var each in classes)
            each.Incoming.Clear();
    }

    /// <summary>Null if this is no checkpoint, or the graph never met such a state.</summary>
    public StateClass? ClassOf(Frame frame, int position, WordMap values) =>
        trees.GetValueOrDefault((frame, position))?.Find(values);

    /// <summary>Classes were mostly found in running order, so the latest goes first.</summary>
    private static void Propagate(List<StateClass> classes)
    {
        var rankOf = classes.Index().ToDictionary(each => each.Item, each => -each.Index);
        PriorityQueue<StateClass, int> queue = new(rankOf.Select(each => (each.Key, each.Value)));
        HashSet<StateClass> queued = [.. classes];
        while (queue.TryDequeue(out var target, out _))
        {
            WorkScope.ThrowIfCancelled();
            queued.Remove(target);
            foreach (var transition in target.Incoming)
            {
                var source = transition.Source;
                var grew = Grow(source, transition.OriginsOf(target.Used), transition.Unwritten(target.Read));
                if (grew && queued.Add(source))
                    queue.Enqueue(source, rankOf[source]);
            }
        }
    }

    /// <summary>Returns whether anything was new.</summary>
    private static bool Grow(StateClass grown, CellSet used, CellSet read)
    {
        var before = (grown.Used, grown.Read);
        grown.Used = grown.Used.Union(used);
        grown.Read = grown.Read.Union(read).Union(used);
        return (grown.Used, grown.Read) != before;
    }
}
