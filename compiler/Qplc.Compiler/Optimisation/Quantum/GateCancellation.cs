using Qplc.Compiler.Synthesis;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>Cancels inverses and merges rotations, through gates that commute, in each block.</summary>
/// <remarks><code>t a; cx a, b; t a; x b; cx a, b   =>   s a; x b</code></remarks>
internal sealed class GateCancellation
{
    /// <summary>How many gates a search passes on a wire, which keeps the pass linear.</summary>
    private const int Reach = 32;

    private readonly List<Operation?> output = [];
    private readonly Dictionary<Wire, List<int>> gatesOn = [];

    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Walk(unit.Body) };

    private static ImmutableArray<Operation> Walk(ImmutableArray<Operation> block)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Walk, block);
        }

        var pass = new GateCancellation();
        foreach (var operation in block)
        {
            pass.Step(operation);
        }

        return [.. pass.output.OfType<Operation>()];
    }

    private void Step(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                Add(gate);
                return;
            default:
                // A gate that moves back past a stop is at worst wasted on a run that reports nothing.
                foreach (var wire in gatesOn.Count == 0 || operation is Allocate ? [] : operation.AllWires())
                    gatesOn.Remove(wire);
                output.Add(operation.WithBlocks(Walk));
                return;
        }
    }

    private void Add(Apply gate)
    {
        var partner = Partner(gate, gate.Wires[0]);
        for (var i = 1; i < gate.Wires.Length && partner >= 0; i++)
            partner = Partner(gate, gate.Wires[i]) == partner ? partner : -1;
        if (partner >= 0)
        {
            output[partner] = Merge((Apply)output[partner]!, gate);
            foreach (var wire in output[partner] is null ? gate.Wires : [])
            {
                gatesOn[wire].RemoveAt(gatesOn[wire].LastIndexOf(partner));
            }

            return;
        }

        foreach (var wire in gate.Wires)
        {
            if (!gatesOn.TryGetValue(wire, out var gates))
            {
                gatesOn[wire] = gates = new(capacity: 2);
            }

            gates.Add(output.Count);
        }

        output.Add(gate);
    }

    /// <summary>The place of the gate that this one can reach along a wire and merge with, or −1.</summary>
    private int Partner(Apply gate, Wire wire)
    {
        var gates = gatesOn.GetValueOrDefault(wire);
        for (var back = 1; back <= Reach && back <= gates?.Count; back++)
        {
            var earlier = (Apply)output[gates[^back]]!;
            if (Merges(earlier, gate))
            {
                return gates[^back];
            }

            if (gate.Axis(wire) is not { } axis || earlier.Axis(wire) != axis)
            {
                break;
            }
        }

        return -1;
    }

    private static bool Merges(Apply first, Apply second)
    {
        var isSymmetric = second.Gate is CZ or CP or Swap;
        if (
            !first.Wires.AsSpan().SequenceEqual(second.Wires.AsSpan())
            && !(isSymmetric && first.Wires is [var a, var b] && (b, a) == (second.Wires[0], second.Wires[1]))
        )
        {
            return false;
        }

        return Turn(first) is { } turn
            ? turn.Family == Turn(second)?.Family
            : first.Gate == second.Gate && first.Angles.IsEmpty;
    }

    /// <summary>Every gate with no angle that is not a turn is its own inverse.</summary>
    private static Apply? Merge(Apply first, Apply second)
    {
        if (Turn(first) is not var (family, angle))
        {
            return null;
        }

        var sum = Angle.Wrap(angle + Turn(second)!.Value.Angle);
        return (family, sum) switch
        {
            (_, 0) => null,
            (Rx, Math.PI) => Named(X),
            (Ry, Math.PI) => Named(Y),
            (Rz, Math.PI) => Named(Z),
            (Rz, Math.PI / 2) => Named(S),
            (Rz, -Math.PI / 2) => Named(Sdg),
            (CP, Math.PI) => Named(CZ),
            _ => first with { Gate = family, Angles = [sum] },
        };

        Apply Named(StandardGate gate) => first with { Gate = gate, Angles = [] };
    }

    /// <summary>The gate as a rotation whose angle counts modulo 2π, up to a global phase.</summary>
    private static (StandardGate Family, double Angle)? Turn(Apply gate) =>
        gate.Gate switch
        {
            X => (Rx, Math.PI),
            SX => (Rx, Math.PI / 2),
            Y => (Ry, Math.PI),
            Z => (Rz, Math.PI),
            S => (Rz, Math.PI / 2),
            Sdg => (Rz, -Math.PI / 2),
            T => (Rz, Math.PI / 4),
            Tdg => (Rz, -Math.PI / 4),
            P => (Rz, gate.Angles[0]),
            CZ => (CP, Math.PI),
            Rx or Ry or Rz or CP => (gate.Gate, gate.Angles[0]),
            _ => null,
        };
}
