using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>The gates that <see cref="BlockKernel"/> applies in one trip through memory.</summary>
/// <param name="Active">The qubits that the gates act on.</param>
/// <param name="Idle">Other qubits, which fill out a block and serve as vector lanes.</param>
internal sealed record Pass(List<Operator> Gates, int[] Active, int[] Idle)
{
    private const int MaxTargets = 2;
    private const int MaxGateQubits = 5;

    /// <summary>
    /// 2^14 amplitudes are 256 KiB, which leaves room in a second-level cache for the tables and the
    /// lines being copied.
    /// </summary>
    private const int BlockQubits = 14;

    /// <summary>
    /// The widest vector has eight lanes. The lowest idle qubits fill them, so that a block is made
    /// of whole cache lines.
    /// </summary>
    private const int LaneQubits = 3;

    private const int AllQubits = -1;

    public static bool CanHold(Operator gate) =>
        gate.Targets.Length <= MaxTargets && gate.Targets.Length + gate.Controls.Length <= MaxGateQubits;

    /// <summary>Splits gates into passes. A gate may overtake those it shares no qubit with.</summary>
    public static IEnumerable<Pass> Plan(List<Operator> gates, int width)
    {
        var blockWidth = Math.Min(width, BlockQubits);
        while (gates.Count > 0)
        {
            var selection = LargestSelection(gates, width, blockWidth - LaneQubits);
            var qubits = Enumerable.Range(0, width).ToLookup(selection.IsActive);
            int[] active = [.. qubits[true]];
            int[] idle = [.. qubits[false].Take(blockWidth - active.Length)];
            var chosen = gates.Where((_, i) => selection.Gates.Contains(i));
            yield return new([.. chosen], active, idle);

            gates = [.. gates.Where((_, i) => !selection.Gates.Contains(i))];
        }
    }

    /// <summary>
    /// Taking gates as they come suits scattered ones, but a window of neighbouring qubits goes
    /// deeper into a layered circuit. This tries both, with the window at each position.
    /// </summary>
    private static Selection LargestSelection(List<Operator> gates, int width, int maxActive)
    {
        var masks = gates.ConvertAll(gate => IndexMap.MaskOf(gate.Qubits));
        var window = (1 << maxActive) - 1;
        var best = SelectGreedily(masks, AllQubits, maxActive);
        for (var lowest = 0; lowest < width; lowest++)
        {
            var selection = SelectGreedily(masks, window << lowest, maxActive);
            if (selection.Gates.Count > best.Gates.Count)
                best = selection;
        }

        return best;
    }

    private static Selection SelectGreedily(List<int> masks, int window, int maxActive)
    {
        HashSet<int> chosen = [];
        var active = 0;
        var blocked = ~window;
        for (var i = 0; i < masks.Count; i++)
        {
            var widened = active | masks[i];
            var fits = BitOperations.PopCount((uint)widened) <= maxActive;
            if (fits && (masks[i] & blocked) == 0)
            {
                chosen.Add(i);
                active = widened;
            }
            else
            {
                // Later gates on these qubits must wait for this one.
                blocked |= masks[i];
            }
        }

        return new(chosen, active);
    }

    /// <summary>The indices of some gates, and the mask of the qubits that they act on.</summary>
    private readonly record struct Selection(HashSet<int> Gates, int ActiveMask)
    {
        public bool IsActive(int qubit) => ((ActiveMask >> qubit) & 1) == 1;
    }
}
