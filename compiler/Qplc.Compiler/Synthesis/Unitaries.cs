using System.Numerics;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Common matrices, and small operations on them, for the decompositions.</summary>
internal static class Unitaries
{
    public static readonly Unitary X = FromRows([0, 1], [1, 0]);
    public static readonly Unitary Y = FromRows([0, -I], [I, 0]);
    public static readonly Unitary Z = FromRows([1, 0], [0, -1]);
    public static readonly Unitary H = (X + Z) / Math.Sqrt(2);
    public static readonly Unitary S = FromRows([1, 0], [0, I]);

    private static Complex I => Complex.ImaginaryOne;

    public static Unitary FromRows(params Complex[][] rows) => Unitary.Build.DenseOfRowArrays(rows);

    public static Unitary Identity(int size) => Unitary.Build.DenseIdentity(size);

    /// <summary>exp(i · angle).</summary>
    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);

    /// <summary>diag(exp(i · phases)).</summary>
    public static Unitary Diagonal(params double[] phases) =>
        Unitary.Build.DenseOfDiagonalArray(Array.ConvertAll(phases, Cis));

    public static Unitary Rx(double angle) => RotationAbout(X, angle);

    public static Unitary Ry(double angle) => RotationAbout(Y, angle);

    public static Unitary Rz(double angle) => RotationAbout(Z, angle);

    /// <summary>The matrix that applies the given ones, the first first.</summary>
    public static Unitary Compose(IEnumerable<Unitary> matrices) =>
        matrices.Aggregate((earlier, later) => later * earlier);

    /// <summary>basis† · matrix · basis.</summary>
    public static Unitary InBasis(Unitary matrix, Unitary basis) =>
        basis.ConjugateTransposeThisAndMultiply(matrix * basis);

    /// <summary>The largest difference between corresponding entries.</summary>
    public static double Distance(Unitary left, Unitary right) =>
        (left - right).Enumerate().Max(entry => entry.Magnitude);

    public static bool AreClose(Unitary left, Unitary right) => Distance(left, right) <= Angle.Tolerance;

    /// <summary>The phases of the entries on the diagonal.</summary>
    public static double[] Phases(Unitary matrix)
    {
        var diagonal = matrix.Diagonal();
        return [.. diagonal.Select(entry => entry.Phase)];
    }

    public static bool IsDiagonal(Unitary matrix) => AreClose(matrix, Diagonal(Phases(matrix)));

    /// <summary>
    /// The submatrix on the qubits of a mask. Each other qubit is fixed at the value that it has in
    /// <paramref name="row"/> and in <paramref name="column"/>.
    /// </summary>
    public static Unitary Submatrix(Unitary matrix, int mask, int row, int column)
    {
        var allIndices = Enumerable.Range(0, matrix.RowCount);
        var offsets = allIndices.Where(index => (index & ~mask) == 0).ToArray();
        var firstRow = row & ~mask;
        var firstColumn = column & ~mask;
        return Unitary.Build.Dense(offsets.Length, offsets.Length, Entry);

        Complex Entry(int i, int j) => matrix[firstRow | offsets[i], firstColumn | offsets[j]];
    }

    /// <summary>exp(−i · angle · pauli / 2).</summary>
    private static Unitary RotationAbout(Unitary pauli, double angle)
    {
        var cosine = Math.Cos(angle / 2);
        var sine = Math.Sin(angle / 2);
        return Identity(2) * cosine + pauli * new Complex(0, -sine);
    }
}
