using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>Gates that one trip through memory applies. A block spans the qubits they act on, and some idle ones for the lanes.</summary>
internal sealed record Pass(List<Operator> Gates, int[] Active, int[] Idle)
{
    /// <summary>The most qubits, controls included, of a gate that a pass takes.</summary>
    public const int WidestGate = 5;

    /// <summary>2^14 amplitudes are 256 KiB, which leaves room in a second-level cache for the tables and the lines being copied.</summary>
    private const int BlockQubits = 14;

    /// <summary>The widest vector has eight lanes. The lowest idle qubits fill them, so a block is made of whole cache lines.</summary>
    private const int LaneQubits = 3;

    /// <summary>Splits gates into passes. A gate may overtake those that it shares no qubit with.</summary>
    public static IEnumerable<Pass> Plan(List<Operator> gates, int width)
    {
        var size = Math.Min(width, BlockQubits);
        while (gates.Count > 0)
        {
            var masks = gates.ConvertAll(gate => IndexMap.MaskOf(gate.Qubits));

            // Taking gates as they come suits scattered ones. A window of neighbours goes deeper into a layered circuit.
            var windows = Enumerable
                .Range(0, width)
                .Select(lowest => ((1 << (size - LaneQubits)) - 1) << lowest);
            var (chosen, active) = windows
                .Prepend(-1)
                .Select(window => Choose(masks, window, size))
                .MaxBy(choice => choice.Gates.Count);
            var qubits = Enumerable.Range(0, width).ToLookup(qubit => (active >> qubit & 1) == 1);
            yield return new(
                [.. gates.Where((_, i) => chosen.Contains(i))],
                [.. qubits[true]],
                [.. qubits[false].Take(size - BitOperations.PopCount((uint)active))]
            );
            gates = [.. gates.Where((_, i) => !chosen.Contains(i))];
        }
    }

    private static (HashSet<int> Gates, int Active) Choose(List<int> masks, int window, int size)
    {
        var (chosen, active, blocked) = (new HashSet<int>(), 0, ~window);
        for (var i = 0; i < masks.Count; i++)
        {
            var wider = (uint)(active | masks[i]);
            if ((masks[i] & blocked) == 0 && BitOperations.PopCount(wider) <= size - LaneQubits)
            {
                chosen.Add(i);
                active = (int)wider;
            }
            else
            {
                blocked |= masks[i];
            }
        }

        return (chosen, active);
    }
}
