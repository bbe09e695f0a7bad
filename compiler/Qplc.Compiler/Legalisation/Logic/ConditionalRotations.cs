using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Compiler.Optimisation.Quantum;
using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Applies a one-qubit gate under a function of several bits, with branches that each test one. A
/// flip reverses a rotation about z, so two half rotations either add up or cancel.
/// <code>
/// if a &amp;&amp; b { rz(θ) q }
///     ⇒    if a { rz(θ/2) q }; if b { x q }; if a { rz(-θ/2) q }; if b { x q }
/// </code>
/// </summary>
internal sealed class ConditionalRotations(Apply gate)
{
    /// <summary>The branches multiply with the condition. Past this, a spare is cheaper.</summary>
    private const int MaxBranches = 32;

    private const double Pi = Math.PI;

    private static readonly Rotation Flip = new(Rx, Pi);

    private readonly List<Operation> output = [];
    private int stepsLeft = 4 * MaxBranches;

    /// <summary>Returns null if the sequence would be too long.</summary>
    public static List<Operation>? TryBuild(Apply gate, Signal condition)
    {
        ConditionalRotations builder = new(gate);
        foreach (var rotation in RotationsOf(gate))
            builder.Rotate(rotation, condition);
        if (builder.stepsLeft < 0 || builder.output.OfType<Branch>().Count() > MaxBranches)
            return null;
        return builder.output;
    }

    /// <summary>Gates that undo a one-qubit gate.</summary>
    public static IEnumerable<Apply> Inverse(Apply gate) =>
        Enumerable.Reverse(RotationsOf(gate)).Select(part => AsGate(part.Reversed(), gate));

    /// <summary>The gate as rotations in the order of their application, up to a phase.</summary>
    private static Rotation[] RotationsOf(Apply gate) =>
        gate.Gate switch
        {
            H => [new(Rz, Pi), new(Ry, Pi / 2)],
            U3 => EulerRotations(gate.Angles),
            _ when Rotation.Of(gate) is { Family: not CP } rotation => [rotation],
            _ => throw Unexpected.Kind(gate.Gate),
        };

    private static Rotation[] EulerRotations(ImmutableArray<double> angles)
    {
        var theta = angles[0];
        var phi = angles[1];
        var lambda = angles[2];
        Rotation[] all = [new(Rz, lambda), new(Ry, theta), new(Rz, phi)];
        return Array.FindAll(all, rotation => rotation.Angle != 0);
    }

    private static bool IsPauli(Rotation rotation) => Math.Abs(rotation.Angle) == Pi;

    /// <summary>The rotation as a gate, on the qubit and at the place of another.</summary>
    private static Apply AsGate(Rotation rotation, Apply model)
    {
        if (!IsPauli(rotation))
            return model with { Gate = rotation.Family, Angles = [rotation.Angle] };

        // A half turn either way is the same Pauli gate, up to a phase.
        Rotation halfTurn = new(rotation.Family, Pi);
        return model with { Gate = halfTurn.NamedGate!.Value, Angles = [] };
    }

    private void Rotate(Rotation rotation, Signal condition)
    {
        stepsLeft--;
        if (stepsLeft < 0)
            return;

        var node = condition.Node;
        if (!node.IsPending)
        {
            Branch branch = new(condition.BitTest, [AsGate(rotation, gate)], []);
            output.Add(branch with { Span = gate.Span });
        }
        else if (condition.IsNegated)
        {
            output.Add(AsGate(rotation, gate));
            Rotate(rotation.Reversed(), !condition);
        }
        else if (node.Kind == NodeKind.And)
        {
            RotateIfAll(rotation, condition.Factors(MaxBranches));
        }
        else
        {
            RotateIfEither(rotation, node);
        }
    }

    /// <summary>Halving the factors makes the length quadratic in their number.</summary>
    private void RotateIfAll(Rotation rotation, Signal[] factors)
    {
        if (factors is [var only])
        {
            Rotate(rotation, only);
            return;
        }

        var first = factors[..(factors.Length / 2)];
        var second = factors[first.Length..];
        RotateInHalves(rotation, half => RotateIfAll(half, first), () => RotateIfAll(Flip, second));
    }

    private void RotateIfEither(Rotation rotation, Node xor)
    {
        if (IsPauli(rotation))
        {
            Rotate(rotation, xor.Left);
            Rotate(rotation, xor.Right);
            return;
        }

        RotateInHalves(rotation, half => output.Add(AsGate(half, gate)), () => RotateIfEither(Flip, xor));
    }

    /// <summary>
    /// The axis is first turned onto z. A rotation about z is free on a device, and the QDK's
    /// simulator gets some runs of rx and ry wrong.
    /// </summary>
    private void RotateInHalves(Rotation rotation, Action<Rotation> rotate, Action flip)
    {
        if (rotation.Family == Ry)
            AddFixed(Sdg);
        if (rotation.Family != Rz)
            AddFixed(H);

        rotate(new(Rz, rotation.Angle / 2));
        flip();
        rotate(new(Rz, -rotation.Angle / 2));
        flip();

        if (rotation.Family != Rz)
            AddFixed(H);
        if (rotation.Family == Ry)
            AddFixed(S);
    }

    private void AddFixed(StandardGate kind) => output.Add(gate with { Gate = kind, Angles = [] });
}
