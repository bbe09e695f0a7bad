using System.Diagnostics;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Gates;

/// <summary>The unitary matrices that QPL's gates mean.</summary>
internal static class GateMatrices
{
    /// <summary>How far from unitary a declared matrix may be, which allows for rounded entries.</summary>
    private const double MaxDeclaredDeviation = 1e-6;

    private const double RoundingDeviation = 1e-14;

    /// <summary>The matrix on an instance's targets, without its controls.</summary>
    /// <param name="span">Where a declared matrix that is not unitary is reported.</param>
    public static Matrix<Complex> Of(GateInstance instance, SourceSpan span)
    {
        var matrix = instance.Definition switch
        {
            BuiltinGate builtin => Builtin(builtin.Kind, instance.Arguments),
            MatrixGate declared => NearestUnitary(declared, instance.Arguments, span),
            _ => throw new UnreachableException(),
        };
        if (instance.IsInverse)
            return matrix.ConjugateTranspose();
        return matrix;
    }

    /// <summary>The unitary nearest to a declared matrix. Throws if it is not very near.</summary>
    public static Matrix<Complex> NearestUnitary(
        MatrixGate gate,
        ImmutableArray<double> arguments,
        SourceSpan span
    )
    {
        var size = 1 << gate.Arity;
        var entries = gate.Entries.Select(entry => Formulas.EvaluateEntry(entry, arguments));
        var matrix = Matrix<Complex>.Build.DenseOfRowMajor(size, size, entries);
        var identity = Matrix<Complex>.Build.DenseIdentity(size);
        var deviation = DeviationFromUnitary(matrix, identity);
        if (deviation > MaxDeclaredDeviation)
            throw LanguageErrors.MatrixNotUnitary(span, gate.Name, deviation).ToException();

        // The nearest unitary is the polar factor. Each Newton-Schulz step squares the distance to it.
        while (deviation > RoundingDeviation)
        {
            var gram = matrix.ConjugateTransposeThisAndMultiply(matrix);
            matrix = matrix * (3 * identity - gram) / 2;
            deviation *= deviation * size;
        }

        return matrix;
    }

    /// <summary>The largest magnitude of an entry of M†M − I.</summary>
    private static double DeviationFromUnitary(Matrix<Complex> matrix, Matrix<Complex> identity)
    {
        if (!matrix.ForAll(Complex.IsFinite))
            return double.PositiveInfinity;

        var difference = matrix.ConjugateTransposeThisAndMultiply(matrix) - identity;
        return difference.Enumerate().Max(entry => entry.Magnitude);
    }

    private static Matrix<Complex> Builtin(BuiltinKind kind, ImmutableArray<double> angles)
    {
        var i = Complex.ImaginaryOne;
        var (sin, cos) = Math.SinCos(angles.FirstOrDefault() / 2);
        return kind switch
        {
            BuiltinKind.X => Transposition(2, 0, 1),
            BuiltinKind.Y => TwoByTwo(0, -i, i, 0),
            BuiltinKind.Z => TwoByTwo(1, 0, 0, -1),
            BuiltinKind.H => TwoByTwo(1, 1, 1, -1) * Math.Sqrt(0.5),
            BuiltinKind.S => TwoByTwo(1, 0, 0, i),
            BuiltinKind.T => TwoByTwo(1, 0, 0, Phase(Math.PI / 4)),
            BuiltinKind.SX => TwoByTwo(1 + i, 1 - i, 1 - i, 1 + i) / 2,
            BuiltinKind.Rx => TwoByTwo(cos, -i * sin, -i * sin, cos),
            BuiltinKind.Ry => TwoByTwo(cos, -sin, sin, cos),
            BuiltinKind.Rz => TwoByTwo(cos - i * sin, 0, 0, cos + i * sin),
            BuiltinKind.P => TwoByTwo(1, 0, 0, Phase(angles[0])),
            BuiltinKind.U => EulerRotation(angles[0], angles[1], angles[2]),
            BuiltinKind.CX => Transposition(4, 0b10, 0b11),
            BuiltinKind.CZ => Matrix<Complex>.Build.DenseOfDiagonalArray([1, 1, 1, -1]),
            BuiltinKind.Swap => Transposition(4, 0b01, 0b10),
            BuiltinKind.CCX => Transposition(8, 0b110, 0b111),
            BuiltinKind.CSwap => Transposition(8, 0b101, 0b110),
            _ => throw new UnreachableException(),
        };
    }

    private static Matrix<Complex> EulerRotation(double theta, double phi, double lambda)
    {
        var (sin, cos) = Math.SinCos(theta / 2);
        Complex[] topRow = [cos, -Phase(lambda) * sin];
        Complex[] bottomRow = [Phase(phi) * sin, Phase(phi + lambda) * cos];
        return TwoByTwo([.. topRow, .. bottomRow]);
    }

    private static Complex Phase(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Matrix<Complex> TwoByTwo(params Complex[] rowByRow) =>
        Matrix<Complex>.Build.DenseOfRowMajor(2, 2, rowByRow);

    /// <summary>The permutation matrix that exchanges two basis states.</summary>
    private static Matrix<Complex> Transposition(int size, int a, int b)
    {
        var matrix = Matrix<Complex>.Build.DenseIdentity(size);
        matrix[a, a] = 0;
        matrix[b, b] = 0;
        matrix[a, b] = 1;
        matrix[b, a] = 1;
        return matrix;
    }
}
