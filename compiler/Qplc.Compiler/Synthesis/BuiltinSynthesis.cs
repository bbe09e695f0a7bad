using Qplc.Language.Core;
using static Qplc.Compiler.Synthesis.Unitaries;

namespace Qplc.Compiler.Synthesis;

/// <summary>A built-in gate under any modifiers, as the standard gate of that name where there is one.</summary>
/// <remarks><code>ctrl CX   =>   ccx        ctrl inv S   =>   cp(-pi/2)        ctrl Rz(-1)   =>   z c; crz(2pi - 1) c, t</code></remarks>
internal static class BuiltinSynthesis
{
    public static ImmutableArray<Apply> Lower(BuiltinKind kind, GateInstance instance)
    {
        var (core, targets) = kind switch
        {
            BuiltinKind.CX or BuiltinKind.CCX => (BuiltinKind.X, 1),
            BuiltinKind.CZ => (BuiltinKind.Z, 1),
            BuiltinKind.Swap or BuiltinKind.CSwap => (BuiltinKind.Swap, 2),
            _ => (kind, 1),
        };
        int[] qubits = [.. instance.Controls, .. instance.Targets];
        var native = Native(
            core,
            instance,
            qubits.Length - targets,
            [.. qubits.Select(qubit => new Wire(qubit))]
        );
        if (!native.IsDefault)
        {
            return native;
        }

        var sequence = new GateSequence();
        if (core == BuiltinKind.Swap)
        {
            sequence.Add(StandardGate.CX, qubits[^1], qubits[^2]);
            sequence.AddUnitary(X, qubits[..^1], qubits[^1..]);
            sequence.Add(StandardGate.CX, qubits[^1], qubits[^2]);
        }
        else
        {
            var matrix = StandardMatrices.Of(
                core == BuiltinKind.U ? StandardGate.U3 : Enum.Parse<StandardGate>(core.ToString()),
                instance.Arguments
            );
            sequence.AddUnitary(
                instance.IsInverse ? matrix.ConjugateTranspose() : matrix,
                qubits[..^1],
                qubits[^1..]
            );
        }

        return sequence.Finish();
    }

    /// <summary>The default array where no standard gate fits.</summary>
    private static ImmutableArray<Apply> Native(
        BuiltinKind kind,
        GateInstance instance,
        int controls,
        ImmutableArray<Wire> wires
    )
    {
        var sign = instance.IsInverse ? -1 : 1;
        var angle = instance.Arguments.IsEmpty ? 0 : sign * instance.Arguments[0];
        return (kind, controls) switch
        {
            (BuiltinKind.X, 0) => One(StandardGate.X),
            (BuiltinKind.X, 1) => One(StandardGate.CX),
            (BuiltinKind.X, 2) => One(StandardGate.CCX),
            (BuiltinKind.Y, 0) => One(StandardGate.Y),
            (BuiltinKind.Y, 1) => One(StandardGate.CY),
            (BuiltinKind.Z, 0) => One(StandardGate.Z),
            (BuiltinKind.Z, 1) => One(StandardGate.CZ),
            (BuiltinKind.H, 0) => One(StandardGate.H),
            (BuiltinKind.H, 1) => One(StandardGate.CH),
            (BuiltinKind.S, 0) => One(instance.IsInverse ? StandardGate.Sdg : StandardGate.S),
            (BuiltinKind.S, 1) => One(StandardGate.CP, sign * Math.PI / 2),
            (BuiltinKind.T, 0) => One(instance.IsInverse ? StandardGate.Tdg : StandardGate.T),
            (BuiltinKind.T, 1) => One(StandardGate.CP, sign * Math.PI / 4),
            (BuiltinKind.SX, 0) => instance.IsInverse
                ? One(StandardGate.Rx, -Math.PI / 2)
                : One(StandardGate.SX),
            (BuiltinKind.P, 0) => One(StandardGate.P, Reduced(angle)),
            (BuiltinKind.P, 1) => One(StandardGate.CP, Reduced(angle)),
            (BuiltinKind.Rx, 0) => One(StandardGate.Rx, Reduced(angle)),
            (BuiltinKind.Rx, 1) => ControlledRotation(StandardGate.CRx, angle, wires),
            (BuiltinKind.Ry, 0) => One(StandardGate.Ry, Reduced(angle)),
            (BuiltinKind.Ry, 1) => ControlledRotation(StandardGate.CRy, angle, wires),
            (BuiltinKind.Rz, 0) => One(StandardGate.Rz, Reduced(angle)),
            (BuiltinKind.Rz, 1) => ControlledRotation(StandardGate.CRz, angle, wires),
            (BuiltinKind.U, 0) when !instance.IsInverse => One(
                StandardGate.U3,
                [.. instance.Arguments.Select(Reduced)]
            ),
            (BuiltinKind.Swap, 0) => One(StandardGate.Swap),
            (BuiltinKind.Swap, 1) => One(StandardGate.CSwap),
            _ => default,
        };

        ImmutableArray<Apply> One(StandardGate gate, params ImmutableArray<double> angles) =>
            [new Apply(gate, angles, wires)];
    }

    /// <summary>An angle within one turn stays as it was written.</summary>
    private static double Reduced(double angle) => Math.Abs(angle) < Math.Tau ? angle : Angle.Wrap(angle);

    /// <summary>The QDK reads angles modulo 2π, so the sign that a full turn gives is applied as a <c>z</c> on the control.</summary>
    private static ImmutableArray<Apply> ControlledRotation(
        StandardGate gate,
        double angle,
        ImmutableArray<Wire> wires
    )
    {
        var half = Angle.Wrap(angle / 2);
        return half is >= 0 and < Math.PI
            ? [new Apply(gate, [2 * half], wires)]
            :
            [
                new Apply(StandardGate.Z, [], [wires[0]]),
                new Apply(gate, [half < 0 ? Angle.Snap(2 * half + Math.Tau) : 0], wires),
            ];
    }
}
