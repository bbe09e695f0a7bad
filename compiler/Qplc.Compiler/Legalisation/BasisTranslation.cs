using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Synthesis;
using Qplc.Compiler.Targets;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Rewrites every gate into a device's basis, up to a global phase. Gates on several qubits go
/// first, so that the one-qubit gates which they leave can be fused. Routing is the vendor's job.
/// <code>
/// cx a, b    ⇒    h b; cz a, b; h b
/// h b        ⇒    rz(pi / 2) b; sx b; rz(pi / 2) b
/// </code>
/// </summary>
internal sealed class BasisTranslation(Basis basis, bool fusesGates)
{
    private const double Pi = Math.PI;

    public static PlacedCircuit Run(PlacedCircuit placed, Basis basis, bool fusesGates)
    {
        BasisTranslation pass = new(basis, fusesGates);
        return placed.WithBody(placed.Body.WithBodies(pass.Translate));
    }

    private static Block ReplaceGates(Block block, Func<Apply, IEnumerable<Apply>> replace)
    {
        List<Operation> output = new(block.Length);
        Func<Block, Block> replaceInner = inner => ReplaceGates(inner, replace);
        foreach (var operation in block)
        {
            if (operation is Apply gate)
            {
                foreach (var part in replace(gate))
                    output.Add(part with { Span = gate.Span });
            }
            else if (operation is Indexed { Step: Apply indexedGate } step)
            {
                output.AddRange(replace(indexedGate).Select(step.WithPart));
            }
            else
            {
                output.Add(operation.WithBlocks(replaceInner));
            }
        }

        return [.. output];
    }

    /// <summary>One step towards cx or cz, whichever the basis has, and one-qubit gates.</summary>
    private static IEnumerable<Apply> Decompose(Apply gate)
    {
        var a = gate.Wires[0];
        var b = gate.Wires[1];
        return gate.Gate switch
        {
            CX => Conjugate(On(H, b), On(CZ, a, b)),
            CZ => Conjugate(On(H, b), On(CX, a, b)),
            Swap => Conjugate(On(CX, a, b), On(CX, b, a)),
            CSwap => Fredkin(a, b, gate.Wires[2]),
            CCX => Toffoli(a, b, gate.Wires[2]),
            CP or CRx or CRy or CRz when gate.HasTinyAngle() => ByHalfAngles(gate),
            CY or CH or CP or CRx or CRy or CRz => SynthesiseTwoQubit(gate),
            _ => throw Unexpected.Kind(gate.Gate),
        };
    }

    private static Apply On(StandardGate gate, params ImmutableArray<Wire> wires) => new(gate, [], wires);

    /// <summary>The outer gate is its own inverse.</summary>
    private static Apply[] Conjugate(Apply outer, Apply inner) => [outer, inner, outer];

    private static Apply[] Fredkin(Wire control, Wire a, Wire b) =>
        Conjugate(On(CX, b, a), On(CCX, control, a, b));

    /// <summary>The textbook circuit of six cx, as <c>qelib1.inc</c> defines the gate.</summary>
    private static Apply[] Toffoli(Wire a, Wire b, Wire target) =>
        [
            On(H, target),
            On(CX, b, target),
            On(Tdg, target),
            On(CX, a, target),
            On(T, target),
            On(CX, b, target),
            On(Tdg, target),
            On(CX, a, target),
            On(T, b),
            On(T, target),
            On(H, target),
            On(CX, a, b),
            On(T, a),
            On(Tdg, b),
            On(CX, a, b),
        ];

    /// <summary>
    /// A controlled rotation with no matrix in between, which would round a tiny angle away. The
    /// control reverses the first half, or else the two halves cancel.
    /// </summary>
    private static Apply[] ByHalfAngles(Apply gate)
    {
        var control = gate.Wires[0];
        var target = gate.Wires[1];
        var half = gate.Angles[0] / 2;
        var axis = GateAlgebra.Uncontrolled(gate.Gate);
        var reversal = On(axis == Rx ? CZ : CX, control, target);

        Apply[] rotation =
        [
            .. Conjugate(reversal, new(axis, [-half], [target])),
            new(axis, [half], [target]),
        ];
        if (gate.Gate != CP)
            return rotation;
        return [.. rotation, new(P, [half], [control])];
    }

    private static ImmutableArray<Apply> SynthesiseTwoQubit(Apply gate)
    {
        var matrix = StandardMatrices.Of(gate.Gate, gate.Angles);
        GateSequence sequence = new();
        sequence.AddTwoQubit(matrix, [gate.Wires[0].Id, gate.Wires[1].Id]);
        return sequence.Finish();
    }

    private Block Translate(Block body)
    {
        body = ReplaceGates(body, TranslateMultiQubit);
        if (fusesGates)
            body = OneQubitFusion.Fuse(body);
        return ReplaceGates(body, TranslateOneQubit);
    }

    private IEnumerable<Apply> TranslateMultiQubit(Apply gate)
    {
        if (gate.Wires.Length == 1 || basis.Contains(gate.Gate))
            return [gate];
        return Decompose(gate).SelectMany(TranslateMultiQubit);
    }

    /// <summary>
    /// Goes by the Euler angles: the gate is rz(λ), then ry(θ), then rz(φ). A rotation about x is
    /// one about y between two quarter turns about z.
    /// </summary>
    private IEnumerable<Apply> TranslateOneQubit(Apply gate)
    {
        if (basis.Contains(gate.Gate))
            return [gate];
        if (!gate.HasFixedMatrix || IsTinyRotation(gate))
            return TranslateKeepingAngle(gate);

        var wires = gate.Wires;
        var (theta, phi, lambda) = OneQubitSynthesis.EulerAngles(StandardMatrices.Of(gate.Gate, gate.Angles));
        if (basis.Contains(U3))
            return [new(U3, [theta, phi, lambda], wires)];
        if (theta == 0)
            return Phase(phi + lambda, wires);
        if (theta == Pi && basis.Contains(X))
            return [.. Phase(lambda - phi + Pi, wires), On(X, wires)];
        if (basis.Contains(Ry))
            return BetweenPhases(lambda, new(Ry, [theta], wires), phi);
        if (basis.Contains(Rx))
            return BetweenPhases(lambda - Pi / 2, new(Rx, [theta], wires), phi + Pi / 2);

        var sx = On(SX, wires);
        if (theta == Pi / 2)
            return BetweenPhases(lambda - Pi / 2, sx, phi + Pi / 2);
        return [.. BetweenPhases(lambda, sx, theta + Pi), sx, .. Phase(phi + Pi, wires)];
    }

    private static bool IsTinyRotation(Apply gate) => gate.Gate is Rx or Ry or Rz or P && gate.HasTinyAngle();

    /// <summary>Turns the axis to z, by fixed gates, and rotates about that by the gate's own angle.</summary>
    private IEnumerable<Apply> TranslateKeepingAngle(Apply gate)
    {
        var wires = gate.Wires;
        var rotation = gate with { Gate = basis.Contains(Rz) ? Rz : P };
        Apply[] parts = gate.Gate switch
        {
            Rx => Conjugate(On(H, wires), rotation),
            Ry => [On(SX, wires), rotation, new(Rx, [-Pi / 2], wires)],
            _ => [rotation],
        };
        return parts.SelectMany(TranslatePart);

        IEnumerable<Apply> TranslatePart(Apply part)
        {
            if (part != rotation || basis.Contains(part.Gate))
                return TranslateOneQubit(part);
            if (part.HasFixedMatrix)
                return [part with { Gate = U3, Angles = [0, 0, part.Angles[0]] }];
            return [part with { Gate = U3 }];
        }
    }

    private Apply[] BetweenPhases(double before, Apply gate, double after) =>
        [.. Phase(before, gate.Wires), gate, .. Phase(after, gate.Wires)];

    /// <summary>A rotation about z, or nothing if the angle is a whole number of turns.</summary>
    private Apply[] Phase(double angle, ImmutableArray<Wire> wires)
    {
        var wrapped = Angle.Wrap(angle);
        if (wrapped == 0)
            return [];

        var gate = basis.Contains(Rz) ? Rz : P;
        return [new(gate, [wrapped], wires)];
    }
}
