using Qplc.Compiler.Synthesis;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Cancels inverses and merges rotations within each block. Each gate looks back for a partner,
/// past the gates that it commutes with.
/// </summary>
/// <remarks><code>t a; cx a, b; t a; x b; cx a, b   =>   s a; x b</code></remarks>
internal sealed class GateCancellation
{
    /// <summary>How many gates a search looks at on a wire, which keeps the pass linear.</summary>
    private const int MaxLookback = 32;

    /// <summary>A cancelled gate leaves a null, so that indices stay valid.</summary>
    private readonly List<Operation?> output = [];

    /// <summary>The indices of the gates on each wire since its last other operation.</summary>
    private readonly Dictionary<Wire, List<int>> gatesOn = [];

    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = RewriteBlock(unit.Body) };

    private static Block RewriteBlock(Block block)
    {
        var pass = new GateCancellation();
        foreach (var operation in block)
        {
            if (operation is Apply gate)
                pass.AddGate(gate);
            else
                pass.AddBarrier(operation);
        }

        return [.. pass.output.OfType<Operation>()];
    }

    /// <summary>
    /// Adds an operation that no gate on its wires may pass. A stop has no wires: a gate that
    /// moves back past one is at worst wasted, on a run that reports nothing.
    /// </summary>
    private void AddBarrier(Operation operation)
    {
        if (gatesOn.Count > 0 && operation is not Allocate)
        {
            foreach (var wire in operation.AllWires())
                gatesOn.Remove(wire);
        }

        output.Add(operation.WithBlocks(RewriteBlock));
    }

    private void AddGate(Apply gate)
    {
        if (FindPartner(gate) is not { } partner)
        {
            Append(gate);
            return;
        }

        var merged = Merge((Apply)output[partner]!, gate);
        output[partner] = merged;
        if (merged is null)
            ForgetCancelledGate(partner, gate.Wires);
    }

    private void Append(Apply gate)
    {
        foreach (var wire in gate.Wires)
        {
            if (!gatesOn.TryGetValue(wire, out var indices))
            {
                indices = new List<int>(capacity: 2);
                gatesOn[wire] = indices;
            }

            indices.Add(output.Count);
        }

        output.Add(gate);
    }

    private void ForgetCancelledGate(int index, ImmutableArray<Wire> wires)
    {
        foreach (var wire in wires)
        {
            var indices = gatesOn[wire];
            indices.RemoveAt(indices.LastIndexOf(index));
        }
    }

    /// <summary>The index of a gate to merge with, which this one can reach along all its wires.</summary>
    private int? FindPartner(Apply gate)
    {
        if (FindPartnerAlong(gate.Wires[0], gate) is not { } partner)
            return null;

        foreach (var wire in gate.Wires.AsSpan()[1..])
        {
            if (FindPartnerAlong(wire, gate) != partner)
                return null;
        }

        return partner;
    }

    private int? FindPartnerAlong(Wire wire, Apply gate)
    {
        if (!gatesOn.TryGetValue(wire, out var indices))
            return null;

        var lookback = Math.Min(indices.Count, MaxLookback);
        for (var back = 1; back <= lookback; back++)
        {
            var index = indices[^back];
            var earlier = (Apply)output[index]!;
            if (CanMerge(earlier, gate))
                return index;
            if (!CommuteOn(wire, earlier, gate))
                break;
        }

        return null;
    }

    private static bool CommuteOn(Wire wire, Apply first, Apply second) =>
        second.Axis(wire) is { } axis && first.Axis(wire) == axis;

    private static bool CanMerge(Apply first, Apply second)
    {
        if (!first.HasFixedMatrix || !second.HasFixedMatrix || !HaveSameWires(first, second))
            return false;
        if (first.HasTinyAngle() != second.HasTinyAngle())
            return false;
        if (Rotation.Of(first) is { } rotation)
            return rotation.Family == Rotation.Of(second)?.Family;

        // Every other gate that has no angle is its own inverse.
        return first.Gate == second.Gate && first.Angles.IsEmpty;
    }

    private static bool HaveSameWires(Apply first, Apply second)
    {
        if (first.Wires.AsSpan().SequenceEqual(second.Wires.AsSpan()))
            return true;

        var isSymmetric = second.Gate is StandardGate.CZ or StandardGate.CP or StandardGate.Swap;
        if (!isSymmetric || first.Wires is not [var a, var b])
            return false;
        return second.Wires[0] == b && second.Wires[1] == a;
    }

    /// <summary>The product of two gates that can merge, or null if they cancel.</summary>
    private static Apply? Merge(Apply first, Apply second)
    {
        if (Rotation.Of(first) is not { } earlier || Rotation.Of(second) is not { } later)
            return null;

        var rounding = Math.Max(Angle.RoundingOf(earlier.Angle), Angle.RoundingOf(later.Angle));
        var sum = new Rotation(earlier.Family, Angle.Wrap(earlier.Angle + later.Angle, rounding));
        if (sum.Angle == 0)
            return null;
        if (sum.NamedGate is { } named)
            return first with { Gate = named, Angles = [] };
        return first with { Gate = sum.Family, Angles = [sum.Angle] };
    }
}
