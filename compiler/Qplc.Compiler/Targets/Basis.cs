using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Printing;
using Qplc.Compiler.Synthesis;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Targets;

/// <summary>A device's gates, and the rewriting of a circuit into them. Routing is the vendor's job.</summary>
/// <remarks><code>h a; cx a, b   =>   rz(pi / 2) a; sx a; rz(pi / 2) a; (the same on b); cz a, b; (the same on b)</code></remarks>
internal sealed class Basis
{
    private const double Pi = Math.PI;

    private readonly HashSet<StandardGate> gates;

    private Basis(HashSet<StandardGate> gates) => this.gates = gates;

    /// <summary>Null, with the reason, when the names are not standard gates or cannot make every unitary.</summary>
    public static Basis? Parse(IEnumerable<string> names, out string? problem)
    {
        var known = Enum.GetValues<StandardGate>().ToDictionary(Notation.Of);
        var given = names
            .Select(name => name.Trim().ToLowerInvariant())
            .Except(["id", "measure", "reset", "delay"])
            .ToList();
        var gates = given.Where(known.ContainsKey).Select(name => known[name]).ToHashSet();
        var isUniversal =
            gates.Overlaps([CX, CZ])
            && (gates.Contains(U3) || (gates.Overlaps([Rz, P]) && gates.Overlaps([SX, Rx, Ry])));
        problem =
            given.Find(name => !known.ContainsKey(name)) is { } unknown
                ? $"'{unknown}' is not one of {string.Join(", ", known.Keys)}"
            : isUniversal ? null
            : "a basis needs cx or cz, and either u3, or rz or p with one of sx, rx and ry";
        return problem is null ? new(gates) : null;
    }

    public PlacedCircuit Rewrite(PlacedCircuit placed, bool fuses)
    {
        Block Rewritten(Block body)
        {
            var entangled = Replace(body, Entangling);
            return Replace(fuses ? OneQubitFusion.Walk(entangled) : entangled, Turns)
                .Map(operation =>
                    operation is SwapAt swap
                        ? swap with
                        {
                            Gates = [.. Rewritten([.. swap.Gates]).Cast<Apply>()],
                        }
                        : operation
                );
        }

        return placed.With(placed.Body.WithBodies(Rewritten));
    }

    private static Block Replace(Block block, Func<Apply, IEnumerable<Apply>> rewrite) =>
        [
            .. block.SelectMany(operation =>
                operation is Apply gate
                    ? rewrite(gate).Select(Operation (part) => part with { Span = gate.Span })
                    : [operation.WithBlocks(inner => Replace(inner, rewrite))]
            ),
        ];

    private IEnumerable<Apply> Entangling(Apply gate)
    {
        if (gate.Wires.Length == 1 || gates.Contains(gate.Gate))
            return [gate];
        Apply On(StandardGate kind, params int[] positions) =>
            new(kind, [], [.. positions.Select(position => gate.Wires[position])]);
        IEnumerable<Apply> parts = gate.Gate switch
        {
            CX => [On(H, 1), On(CZ, 0, 1), On(H, 1)],
            CZ => [On(H, 1), On(CX, 0, 1), On(H, 1)],
            Swap => [On(CX, 0, 1), On(CX, 1, 0), On(CX, 0, 1)],
            CSwap => [On(CX, 2, 1), On(CCX, 0, 1, 2), On(CX, 2, 1)],
            CCX =>
            [
                On(H, 2),
                On(CX, 1, 2),
                On(Tdg, 2),
                On(CX, 0, 2),
                On(T, 2),
                On(CX, 1, 2),
                On(Tdg, 2),
                On(CX, 0, 2),
                On(T, 1),
                On(T, 2),
                On(H, 2),
                On(CX, 0, 1),
                On(T, 0),
                On(Tdg, 1),
                On(CX, 0, 1),
            ],
            _ => Synthesised(gate),
        };
        return parts.SelectMany(Entangling);
    }

    private static ImmutableArray<Apply> Synthesised(Apply gate)
    {
        GateSequence sequence = new();
        sequence.AddTwoQubit(
            StandardMatrices.Of(gate.Gate, gate.Angles),
            [gate.Wires[0].Id, gate.Wires[1].Id]
        );
        return sequence.Finish();
    }

    private IEnumerable<Apply> Turns(Apply gate)
    {
        if (gates.Contains(gate.Gate))
            return [gate];
        var (theta, phi, lambda) = OneQubit.Angles(StandardMatrices.Of(gate.Gate, gate.Angles));
        Apply[] Turn(StandardGate kind, params double[] angles) => [new(kind, [.. angles], gate.Wires)];
        Apply[] Phase(double angle) =>
            Angle.Wrap(angle) is var wrapped and not 0 ? Turn(gates.Contains(Rz) ? Rz : P, wrapped) : [];
        return theta switch
        {
            _ when gates.Contains(U3) => Turn(U3, theta, phi, lambda),
            0 => Phase(phi + lambda),
            Pi when gates.Contains(X) => [.. Phase(lambda - phi + Pi), .. Turn(X)],
            _ when gates.Contains(Ry) => [.. Phase(lambda), .. Turn(Ry, theta), .. Phase(phi)],
            _ when gates.Contains(Rx) =>
            [
                .. Phase(lambda - Pi / 2),
                .. Turn(Rx, theta),
                .. Phase(phi + Pi / 2),
            ],
            Pi / 2 => [.. Phase(lambda - Pi / 2), .. Turn(SX), .. Phase(phi + Pi / 2)],
            _ => [.. Phase(lambda), .. Turn(SX), .. Phase(theta + Pi), .. Turn(SX), .. Phase(phi + Pi)],
        };
    }
}
