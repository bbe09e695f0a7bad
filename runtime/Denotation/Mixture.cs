using System.Collections;

namespace Qplc.Runtime.Denotation;

/// <summary>A subnormalised state on a direct sum of matrix algebras: a density matrix for each of its blocks.</summary>
internal sealed class Mixture : IReadOnlyCollection<Component>
{
    private readonly Dictionary<Block, Density> states = [];

    public int Count => states.Count;

    public double Trace => states.Values.Sum(state => state.Trace);

    public void Add(Component part)
    {
        if (part.State.Trace > 0)
            states[part.Block] = states.TryGetValue(part.Block, out var earlier)
                ? earlier.Plus(part.State)
                : part.State;
    }

    public bool HasBlocksOf(Mixture other) =>
        Count == other.Count && states.Keys.All(other.states.ContainsKey);

    public double DistanceTo(Mixture other) =>
        states
            .Keys.Union(other.states.Keys)
            .Sum(block =>
                (states.GetValueOrDefault(block), other.states.GetValueOrDefault(block)) switch
                {
                    ({ } a, { } b) => a.DistanceTo(b),
                    var (a, b) => (a ?? b)!.Trace,
                }
            );

    public IEnumerator<Component> GetEnumerator() =>
        states.Select(each => new Component(each.Key, each.Value)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
