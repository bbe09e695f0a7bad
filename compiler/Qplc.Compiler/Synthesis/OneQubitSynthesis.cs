using System.Numerics;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Finds the plainest standard gate for a one-qubit unitary, up to a global phase.</summary>
internal static class OneQubitSynthesis
{
    private const double Pi = Math.PI;

    /// <summary>
    /// The Euler angles of the matrix, as the arguments of <c>u3</c>. At θ = 0 only φ + λ matters,
    /// and at θ = π only φ − λ, so there φ is chosen to be 0.
    /// </summary>
    public static (double Theta, double Phi, double Lambda) EulerAngles(Unitary matrix)
    {
        var mainDiagonal = matrix[0, 0] * matrix[1, 1];
        var antidiagonal = matrix[0, 1] * matrix[1, 0];
        var special = matrix / Complex.Sqrt(mainDiagonal - antidiagonal);

        // With determinant 1, the lower row is sin(θ/2)·exp(i(φ − λ)/2), cos(θ/2)·exp(i(φ + λ)/2).
        var sine = special[1, 0];
        var cosine = special[1, 1];
        var theta = Angle.Snap(2 * Math.Atan2(sine.Magnitude, cosine.Magnitude));
        var halfSum = cosine.Phase;
        var halfDifference = sine.Phase;
        if (theta == 0)
            return (0, 0, Angle.Wrap(2 * halfSum));
        if (theta == Pi)
            return (Pi, 0, Angle.Wrap(-2 * halfDifference));
        return (theta, Angle.Wrap(halfSum + halfDifference), Angle.Wrap(halfSum - halfDifference));
    }

    /// <summary>Returns null for the identity.</summary>
    public static Apply? ToGate(Unitary matrix, Wire wire)
    {
        var (theta, phi, lambda) = EulerAngles(matrix);
        return (theta, phi, lambda) switch
        {
            (0, _, _) => PhaseGate(wire, Angle.Wrap(lambda)),
            (Pi, 0, Pi) => Gate(wire, StandardGate.X),
            (Pi, 0, 0) => Gate(wire, StandardGate.Y),
            (Pi / 2, 0, Pi) => Gate(wire, StandardGate.H),
            (Pi / 2, -Pi / 2, Pi / 2) => Gate(wire, StandardGate.SX),
            (_, 0, 0) => Gate(wire, StandardGate.Ry, theta),
            (_, Pi, Pi) => Gate(wire, StandardGate.Ry, -theta),
            (_, -Pi / 2, Pi / 2) => Gate(wire, StandardGate.Rx, theta),
            (_, Pi / 2, -Pi / 2) => Gate(wire, StandardGate.Rx, -theta),
            _ => Gate(wire, StandardGate.U3, theta, phi, lambda),
        };
    }

    private static Apply? PhaseGate(Wire wire, double angle) =>
        angle switch
        {
            0 => null,
            Pi => Gate(wire, StandardGate.Z),
            Pi / 2 => Gate(wire, StandardGate.S),
            -Pi / 2 => Gate(wire, StandardGate.Sdg),
            Pi / 4 => Gate(wire, StandardGate.T),
            -Pi / 4 => Gate(wire, StandardGate.Tdg),
            _ => Gate(wire, StandardGate.P, angle),
        };

    private static Apply Gate(Wire wire, StandardGate gate, params ImmutableArray<double> angles) =>
        new(gate, angles, [wire]);
}
