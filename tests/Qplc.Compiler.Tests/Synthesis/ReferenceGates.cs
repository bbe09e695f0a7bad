using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

/// <summary>The textbook matrices of the built-in gates. They share no code with synthesis.</summary>
internal static class ReferenceGates
{
    private const double Pi = Math.PI;

    public static Unitary Builtin(BuiltinKind kind, IReadOnlyList<double> angles) =>
        kind switch
        {
            BuiltinKind.X => U(Pi, 0, Pi),
            BuiltinKind.Y => U(Pi, Pi / 2, Pi / 2),
            BuiltinKind.Z => U(0, 0, Pi),
            BuiltinKind.H => U(Pi / 2, 0, Pi),
            BuiltinKind.S => U(0, 0, Pi / 2),
            BuiltinKind.T => U(0, 0, Pi / 4),
            BuiltinKind.SX => U(Pi / 2, -Pi / 2, Pi / 2) * Cis(Pi / 4),
            BuiltinKind.Rx => U(angles[0], -Pi / 2, Pi / 2),
            BuiltinKind.Ry => U(angles[0], 0, 0),
            BuiltinKind.Rz => U(0, 0, angles[0]) * Cis(-angles[0] / 2),
            BuiltinKind.P => U(0, 0, angles[0]),
            BuiltinKind.U => U(angles[0], angles[1], angles[2]),
            BuiltinKind.CX => Permutation([0, 1, 3, 2]),
            BuiltinKind.CZ => Unitary.Build.DenseOfDiagonalArray([1, 1, 1, -1]),
            BuiltinKind.Swap => Permutation([0, 2, 1, 3]),
            BuiltinKind.CCX => Permutation([0, 1, 2, 3, 4, 5, 7, 6]),
            BuiltinKind.CSwap => Permutation([0, 1, 2, 3, 4, 6, 5, 7]),
            _ => throw new UnreachableException(),
        };

    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);

    /// <summary>The matrix that takes basis state i to basis state <c>images[i]</c>.</summary>
    public static Unitary Permutation(int[] images)
    {
        var matrix = Unitary.Build.Dense(images.Length, images.Length);
        foreach (var (column, row) in images.Index())
            matrix[row, column] = 1;
        return matrix;
    }

    private static Unitary U(double theta, double phi, double lambda)
    {
        var (sin, cos) = Math.SinCos(theta / 2);
        Complex[] top = [cos, -Cis(lambda) * sin];
        Complex[] bottom = [Cis(phi) * sin, Cis(phi + lambda) * cos];
        return Unitary.Build.DenseOfRowArrays(top, bottom);
    }
}
