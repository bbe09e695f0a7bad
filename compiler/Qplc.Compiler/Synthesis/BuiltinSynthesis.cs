using Qplc.Language.Core;
using Gates = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Circuits.Apply>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Lowers a built-in gate under any modifiers. It uses the standard gate of that meaning where
/// there is one, and otherwise decomposes the gate's matrix.
/// </summary>
/// <remarks><code>
/// ctrl CX       =>   ccx
/// ctrl inv S    =>   cp(-pi/2)
/// ctrl Rz(-1)   =>   z c; crz(2pi - 1) c, t
/// </code></remarks>
internal sealed class BuiltinSynthesis
{
    private readonly GateInstance instance;

    /// <summary>The gate without its own controls: X for CX and CCX, and so on.</summary>
    private readonly BuiltinKind baseKind;

    /// <summary>The controls of the modifiers, then the gate's own, then its targets.</summary>
    private readonly int[] qubits;

    private readonly ImmutableArray<Wire> wires;

    private BuiltinSynthesis(BuiltinKind kind, GateInstance instance)
    {
        this.instance = instance;
        baseKind = WithoutControls(kind);
        qubits = [.. instance.Controls, .. instance.Targets];
        wires = [.. qubits.Select(qubit => new Wire(qubit))];
    }

    private int ControlCount => qubits.Length - (baseKind == BuiltinKind.Swap ? 2 : 1);

    private int Sign => instance.IsInverse ? -1 : 1;

    /// <summary>The argument of a rotation, negated for an inverse.</summary>
    private double SignedAngle => Sign * instance.Arguments[0];

    public static Gates Lower(BuiltinKind kind, GateInstance instance, UnitarySynthesis unitaries)
    {
        var synthesis = new BuiltinSynthesis(kind, instance);
        return synthesis.AsStandardGate() ?? synthesis.Decompose(unitaries);
    }

    private static BuiltinKind WithoutControls(BuiltinKind kind) =>
        kind switch
        {
            BuiltinKind.CX or BuiltinKind.CCX => BuiltinKind.X,
            BuiltinKind.CZ => BuiltinKind.Z,
            BuiltinKind.CSwap => BuiltinKind.Swap,
            _ => kind,
        };

    /// <summary>Returns null if no standard gate fits.</summary>
    private Gates? AsStandardGate() =>
        ControlCount switch
        {
            0 => AsUncontrolledGate(),
            1 => AsSinglyControlledGate(),
            2 when baseKind == BuiltinKind.X => Single(StandardGate.CCX),
            _ => null,
        };

    private Gates? AsUncontrolledGate() =>
        baseKind switch
        {
            BuiltinKind.S when instance.IsInverse => Single(StandardGate.Sdg),
            BuiltinKind.T when instance.IsInverse => Single(StandardGate.Tdg),
            BuiltinKind.SX when instance.IsInverse => Single(StandardGate.Rx, -Math.PI / 2),
            BuiltinKind.U when instance.IsInverse => null,
            BuiltinKind.U => Single(StandardGate.U3, [.. instance.Arguments.Select(Reduce)]),
            BuiltinKind.P or BuiltinKind.Rx or BuiltinKind.Ry or BuiltinKind.Rz => UncontrolledRotation(),
            _ => Single(Namesake(baseKind)),
        };

    private Gates? AsSinglyControlledGate() =>
        baseKind switch
        {
            BuiltinKind.X => Single(StandardGate.CX),
            BuiltinKind.Y => Single(StandardGate.CY),
            BuiltinKind.Z => Single(StandardGate.CZ),
            BuiltinKind.H => Single(StandardGate.CH),
            BuiltinKind.S => Single(StandardGate.CP, Sign * Math.PI / 2),
            BuiltinKind.T => Single(StandardGate.CP, Sign * Math.PI / 4),
            BuiltinKind.P => Single(StandardGate.CP, Reduce(SignedAngle)),
            BuiltinKind.Rx => ControlledRotation(StandardGate.CRx),
            BuiltinKind.Ry => ControlledRotation(StandardGate.CRy),
            BuiltinKind.Rz => ControlledRotation(StandardGate.CRz),
            BuiltinKind.Swap => Single(StandardGate.CSwap),
            BuiltinKind.SX or BuiltinKind.U => null,
            _ => throw new UnreachableException(),
        };

    private Gates Single(StandardGate gate, params ImmutableArray<double> angles) =>
        [new Apply(gate, angles, wires)];

    private Gates UncontrolledRotation() => Single(Namesake(baseKind), Reduce(SignedAngle));

    /// <summary>
    /// The QDK reads angles modulo 2π, but a rotation by 2π is −1, which matters under a control.
    /// So the angle is kept in [0, 2π), and that sign is applied as a <c>z</c> on the control.
    /// </summary>
    private Gates ControlledRotation(StandardGate gate)
    {
        var rounding = Angle.RoundingOf(SignedAngle);
        var half = Angle.Wrap(SignedAngle / 2, rounding);
        if (half is >= 0 and < Math.PI)
            return Single(gate, 2 * half);

        // Beside 2π a tiny angle would lose its digits. A Pauli gate on each side reverses it instead.
        if (Precision.IsTiny(half))
        {
            var pauli = gate == StandardGate.CRx ? StandardGate.Z : StandardGate.X;
            var reversal = new Apply(pauli, [], [wires[1]]);
            return [reversal, .. Single(gate, -2 * half), reversal];
        }

        var sign = new Apply(StandardGate.Z, [], [wires[0]]);
        if (half == Math.PI)
            return [sign, .. Single(gate, 0)];
        return [sign, .. Single(gate, Angle.Snap(2 * half + Math.Tau, Angle.RoundingOf(Math.Tau)))];
    }

    /// <summary>An angle of less than 2π stays as it was written.</summary>
    private static double Reduce(double angle)
    {
        if (Math.Abs(angle) < Math.Tau)
            return angle;
        return Angle.Wrap(angle, Angle.RoundingOf(angle));
    }

    private Gates Decompose(UnitarySynthesis unitaries)
    {
        var target = qubits[^1];
        var others = qubits[..^1];
        if (baseKind == BuiltinKind.Swap)
        {
            // A swap is three cx, and only the middle one needs the controls.
            var sequence = new GateSequence();
            sequence.Add(StandardGate.CX, target, others[^1]);
            sequence.AddUnitary(Unitaries.X, others, [target]);
            sequence.Add(StandardGate.CX, target, others[^1]);
            return sequence.Finish();
        }

        var matrix = StandardMatrices.Of(Namesake(baseKind), instance.Arguments);
        if (instance.IsInverse)
            matrix = matrix.ConjugateTranspose();
        return unitaries.Lower(matrix, others, [target]);
    }

    /// <summary>The standard gate that has the same matrix as a built-in gate with no controls.</summary>
    public static StandardGate Namesake(BuiltinKind kind) =>
        kind switch
        {
            BuiltinKind.X => StandardGate.X,
            BuiltinKind.Y => StandardGate.Y,
            BuiltinKind.Z => StandardGate.Z,
            BuiltinKind.H => StandardGate.H,
            BuiltinKind.S => StandardGate.S,
            BuiltinKind.T => StandardGate.T,
            BuiltinKind.SX => StandardGate.SX,
            BuiltinKind.Rx => StandardGate.Rx,
            BuiltinKind.Ry => StandardGate.Ry,
            BuiltinKind.Rz => StandardGate.Rz,
            BuiltinKind.P => StandardGate.P,
            BuiltinKind.U => StandardGate.U3,
            BuiltinKind.Swap => StandardGate.Swap,
            _ => throw new UnreachableException(),
        };
}
