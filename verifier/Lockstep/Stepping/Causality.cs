using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Pairing;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// Keeps the wire of a condition shut until both sides have made the measurements that it reads. In
/// a run backwards, the measured wires wait for the condition. The difference then always lies
/// between two real states, which is what lets its errors be added.
/// </summary>
internal sealed class Causality
{
    /// <summary>By wire of the first side, the links that wait for it to end.</summary>
    private readonly Dictionary<int, List<Link>> waiting = [];

    private readonly Dictionary<Link, int> awaited = [];

    public Causality(JointCircuit circuit)
    {
        var measured = FindMeasuredLinks(circuit);
        foreach (var link in circuit.Links.Where(link => circuit.IsCondition(link.First)))
        {
            foreach (var coin in circuit.Conditions[circuit.Starts[link.First].Number].Coins)
            {
                // A coin from before the circuit is known all along.
                if (!measured.TryGetValue(coin, out var measurement))
                    continue;

                if (circuit.IsReversed)
                    Order(link, measurement);
                else
                    Order(measurement, link);
            }
        }
    }

    public bool IsWaiting(Link link) => awaited.GetValueOrDefault(link) > 0;

    /// <summary>Notes that a wire has ended, and gives the links that need wait no longer.</summary>
    public List<Link> End(int wire)
    {
        List<Link> released = [];
        foreach (var link in waiting.GetValueOrDefault(wire) ?? [])
        {
            if (--awaited[link] == 0)
                released.Add(link);
        }

        return released;
    }

    /// <summary>By coin, the link of the first side's wire that is measured to give it.</summary>
    private static Dictionary<int, Link> FindMeasuredLinks(JointCircuit circuit)
    {
        var ends = circuit.IsReversed ? circuit.Starts : circuit.Ends;
        var links = circuit.Links.Where(link => ends[link.First].Kind == TerminalKind.Measured);
        return links.ToDictionary(link => ends[link.First].Number);
    }

    private void Order(Link earlier, Link later)
    {
        waiting.TryAdd(earlier.First, []);
        waiting[earlier.First].Add(later);
        awaited[later] = awaited.GetValueOrDefault(later) + 1;
    }
}
