using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Small matrices, and the structure that makes a large one cheap. The first qubit is an index's most significant bit.</summary>
internal static class Unitaries
{
    public static readonly Unitary X = Of(0, 1, 1, 0);
    public static readonly Unitary Y = Of(0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0);
    public static readonly Unitary Z = Of(1, 0, 0, -1);
    public static readonly Unitary H = (X + Z) / Math.Sqrt(2);
    public static readonly Unitary S = Of(1, 0, 0, Complex.ImaginaryOne);

    /// <summary>A square matrix from its entries, row by row.</summary>
    public static Unitary Of(params Complex[] entries)
    {
        var size = (int)Math.Sqrt(entries.Length);
        return Unitary.Build.DenseOfRowMajor(size, size, entries);
    }

    public static Unitary Identity(int size) => Unitary.Build.DenseIdentity(size);

    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);

    public static Unitary Diagonal(params double[] phases) =>
        Unitary.Build.DenseOfDiagonalArray([.. phases.Select(Cis)]);

    /// <summary>exp(−i · angle · pauli / 2).</summary>
    public static Unitary Rotation(Unitary pauli, double angle) =>
        Identity(2) * Math.Cos(angle / 2) + pauli * new Complex(0, -Math.Sin(angle / 2));

    public static double Distance(Unitary left, Unitary right) =>
        (left - right).Enumerate().Max(entry => entry.Magnitude);

    public static bool AreClose(Unitary left, Unitary right) => Distance(left, right) <= Angle.Tolerance;

    public static double[] Phases(Unitary diagonal) => [.. diagonal.Diagonal().Select(entry => entry.Phase)];

    public static bool IsDiagonal(Unitary matrix) => AreClose(matrix, Diagonal(Phases(matrix)));

    /// <summary>The block on the indices that agree with <paramref name="row"/> and <paramref name="column"/> outside the mask.</summary>
    public static Unitary Block(Unitary matrix, int mask, int row, int column)
    {
        var free = Enumerable.Range(0, matrix.RowCount).Where(index => (index & ~mask) == 0).ToArray();
        return Unitary.Build.Dense(free.Length, free.Length, (r, c) =>
            matrix[row & ~mask | free[r], column & ~mask | free[c]]
        );
    }

    /// <summary>The nearest thing to factors on the qubits in the mask and on the rest. They are exact, phase too, for a product.</summary>
    public static (Unitary Inside, Unitary Outside) Factors(Unitary matrix, int mask)
    {
        var row = matrix.Column(0).AbsoluteMaximumIndex();
        var inside = Block(matrix, mask, row, 0);
        var scale = inside.Column(0).L2Norm();
        return (inside / scale, Block(matrix, ~mask, row, 0) * (scale / matrix[row, 0]));
    }

    /// <summary>Whether the qubits in the mask and the rest are acted on independently.</summary>
    public static bool IsProduct(Unitary matrix, int mask)
    {
        var row = matrix.Column(0).AbsoluteMaximumIndex();
        return matrix
            .EnumerateIndexed(Zeros.Include)
            .All(entry =>
            {
                var (r, c, value) = entry;
                var product =
                    matrix[r & mask | row & ~mask, c & mask]
                    * matrix[r & ~mask | row & mask, c & ~mask]
                    / matrix[row, 0];
                return (value - product).Magnitude <= Angle.Tolerance;
            });
    }
}
