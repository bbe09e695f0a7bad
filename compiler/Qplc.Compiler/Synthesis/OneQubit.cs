using System.Numerics;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Names a one-qubit unitary, up to its phase, by the plainest standard gate. The identity gives null.</summary>
internal static class OneQubit
{
    private const double Pi = Math.PI;

    /// <summary>The arguments of <c>u3</c>. No turn fixes only φ + λ, and a half turn only φ − λ, so there φ is 0.</summary>
    public static (double Theta, double Phi, double Lambda) Angles(Unitary matrix)
    {
        var special = matrix / Complex.Sqrt(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0]);
        var theta = Angle.Snap(2 * Math.Atan2(special[1, 0].Magnitude, special[1, 1].Magnitude));
        var (sum, difference) = (special[1, 1].Phase, special[1, 0].Phase);
        return theta switch
        {
            0 => (0, 0, Angle.Wrap(2 * sum)),
            Pi => (Pi, 0, Angle.Wrap(-2 * difference)),
            _ => (theta, Angle.Wrap(sum + difference), Angle.Wrap(sum - difference)),
        };
    }

    public static Apply? Gate(Unitary matrix, Wire wire)
    {
        var (theta, phi, lambda) = Angles(matrix);
        return (theta, phi, lambda) switch
        {
            (0, _, _) => Phase(lambda, wire),
            (Pi, 0, Pi) => new(StandardGate.X, [], [wire]),
            (Pi, 0, 0) => new(StandardGate.Y, [], [wire]),
            (Pi / 2, 0, Pi) => new(StandardGate.H, [], [wire]),
            (Pi / 2, -Pi / 2, Pi / 2) => new(StandardGate.SX, [], [wire]),
            (_, 0, 0) => new(StandardGate.Ry, [theta], [wire]),
            (_, Pi, Pi) => new(StandardGate.Ry, [-theta], [wire]),
            (_, -Pi / 2, Pi / 2) => new(StandardGate.Rx, [theta], [wire]),
            (_, Pi / 2, -Pi / 2) => new(StandardGate.Rx, [-theta], [wire]),
            _ => new(StandardGate.U3, [theta, phi, lambda], [wire]),
        };
    }

    private static Apply? Phase(double angle, Wire wire) =>
        Angle.Wrap(angle) switch
        {
            0 => null,
            Pi => new(StandardGate.Z, [], [wire]),
            Pi / 2 => new(StandardGate.S, [], [wire]),
            -Pi / 2 => new(StandardGate.Sdg, [], [wire]),
            Pi / 4 => new(StandardGate.T, [], [wire]),
            -Pi / 4 => new(StandardGate.Tdg, [], [wire]),
            var other => new(StandardGate.P, [other], [wire]),
        };
}
