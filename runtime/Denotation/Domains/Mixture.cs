using System.Collections;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>
/// A state on ⟦Γ⟧, with a trace of at most 1: a density matrix for each block that can occur.
/// </summary>
internal sealed class Mixture : IReadOnlyCollection<Component>
{
    private readonly Dictionary<Block, Density> states = [];

    public int Count => states.Count;

    public double Trace => states.Values.Sum(state => state.Trace);

    /// <summary>Adds a component to its block's matrix. One with no probability is dropped.</summary>
    public void Add(Component component)
    {
        var (block, state) = component;
        if (state.Trace is not > 0)
            return;

        if (states.TryGetValue(block, out var earlier))
            states[block] = earlier.Plus(state);
        else
            states[block] = state;
    }

    public bool HasSameBlocks(Mixture other) =>
        Count == other.Count && states.Keys.All(other.states.ContainsKey);

    /// <summary>The sum of <see cref="Density.DistanceTo"/> over the blocks.</summary>
    public double DistanceTo(Mixture other)
    {
        var blocks = states.Keys.Union(other.states.Keys);
        return blocks.Sum(block => DistanceInBlock(block, other));
    }

    public IEnumerator<Component> GetEnumerator() =>
        states.Select(entry => new Component(entry.Key, entry.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private double DistanceInBlock(Block block, Mixture other)
    {
        if (!states.TryGetValue(block, out var ownState))
            return other.states[block].Trace;
        if (!other.states.TryGetValue(block, out var otherState))
            return ownState.Trace;
        return ownState.DistanceTo(otherState);
    }
}
