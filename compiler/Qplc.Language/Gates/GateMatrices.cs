using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Gates;

/// <summary>What QPL's gates mean.</summary>
internal static class GateMatrices
{
    private const int NotUnitary = 302;

    /// <summary>The matrix on the instance's targets, without its controls.</summary>
    public static Matrix<Complex> Of(GateInstance instance, SourceSpan span)
    {
        var matrix = instance.Definition is BuiltinGate builtin
            ? Builtin(builtin.Kind, instance.Arguments)
            : Declared((MatrixGate)instance.Definition, instance.Arguments, span);
        return instance.IsInverse ? matrix.ConjugateTranspose() : matrix;
    }

    /// <summary>The nearest unitary to a declared matrix.</summary>
    public static Matrix<Complex> Declared(MatrixGate gate, ImmutableArray<double> arguments, SourceSpan span)
    {
        var size = 1 << gate.Arity;
        var entries = gate.Entries.Select(entry =>
            Formulas.Evaluate(entry, arguments, _ => throw new UnreachableException())
        );
        var matrix = Matrix<Complex>.Build.DenseOfRowMajor(size, size, entries);
        var identity = Matrix<Complex>.Build.DenseIdentity(size);
        var deviation = matrix.ForAll(Complex.IsFinite)
            ? (matrix.ConjugateTransposeThisAndMultiply(matrix) - identity)
                .Enumerate()
                .Max(entry => entry.Magnitude)
            : double.PositiveInfinity;
        if (deviation > 1e-6)
            throw DiagnosticException.Error(
                NotUnitary,
                span,
                $"the matrix of '{gate.Name}' is not unitary: it is off by {deviation:G3}"
            );

        // Each Newton-Schulz step squares the distance to the polar factor.
        for (; deviation > 1e-14; deviation *= deviation * size)
            matrix = matrix * (3 * identity - matrix.ConjugateTransposeThisAndMultiply(matrix)) / 2;
        return matrix;
    }

    private static Matrix<Complex> Builtin(BuiltinKind kind, ImmutableArray<double> angles)
    {
        var i = Complex.ImaginaryOne;
        var (sin, cos) = Math.SinCos(angles.IsEmpty ? 0 : angles[0] / 2);
        return kind switch
        {
            BuiltinKind.X => Exchange(2, 0, 1),
            BuiltinKind.Y => Square(0, -i, i, 0),
            BuiltinKind.Z => Square(1, 0, 0, -1),
            BuiltinKind.H => Square(1, 1, 1, -1) * Math.Sqrt(0.5),
            BuiltinKind.S => Square(1, 0, 0, i),
            BuiltinKind.T => Square(1, 0, 0, Phase(Math.PI / 4)),
            BuiltinKind.SX => Square(1 + i, 1 - i, 1 - i, 1 + i) / 2,
            BuiltinKind.Rx => Square(cos, -i * sin, -i * sin, cos),
            BuiltinKind.Ry => Square(cos, -sin, sin, cos),
            BuiltinKind.Rz => Square(cos - i * sin, 0, 0, cos + i * sin),
            BuiltinKind.P => Square(1, 0, 0, Phase(angles[0])),
            BuiltinKind.U => Square(
                cos,
                -Phase(angles[2]) * sin,
                Phase(angles[1]) * sin,
                Phase(angles[1] + angles[2]) * cos
            ),
            BuiltinKind.CX => Exchange(4, 2, 3),
            BuiltinKind.CZ => Matrix<Complex>.Build.DenseOfDiagonalArray([1, 1, 1, -1]),
            BuiltinKind.Swap => Exchange(4, 1, 2),
            BuiltinKind.CCX => Exchange(8, 6, 7),
            BuiltinKind.CSwap => Exchange(8, 5, 6),
            _ => throw new UnreachableException(),
        };
    }

    private static Complex Phase(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Matrix<Complex> Square(params Complex[] entries) =>
        Matrix<Complex>.Build.DenseOfRowMajor(2, 2, entries);

    private static Matrix<Complex> Exchange(int size, int a, int b) =>
        Matrix<Complex>.Build.Dense(size, size, (row, column) => row
            == (
                column == a ? b
                : column == b ? a
                : column
            )
                ? 1
                : 0);
}
