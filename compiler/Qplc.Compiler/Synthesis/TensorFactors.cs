using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>The factors of a tensor product: one on the qubits of a mask, and one on the rest.</summary>
/// <remarks>
/// In a product, the submatrix through any entry that is not zero is a multiple of a factor. The
/// largest entry of the first column serves as that pivot.
/// </remarks>
internal readonly record struct TensorFactors(Unitary Inside, Unitary Outside)
{
    /// <summary>Whether the matrix acts independently on the qubits of the mask and on the rest.</summary>
    public static bool Exist(Unitary matrix, int mask)
    {
        var pivotRow = PivotRow(matrix);
        foreach (var (row, column, actual) in matrix.EnumerateIndexed(Zeros.Include))
        {
            var expected = FactorEntry(mask, row, column) * FactorEntry(~mask, row, column);
            var error = actual - expected / matrix[pivotRow, 0];
            if (error.Magnitude > Angle.Tolerance)
                return false;
        }

        return true;

        Complex FactorEntry(int qubits, int row, int column) =>
            matrix[QubitMask.Blend(qubits, inside: row, outside: pivotRow), column & qubits];
    }

    /// <summary>The matrix must be such a product. The factors keep its phase.</summary>
    public static TensorFactors Of(Unitary matrix, int mask)
    {
        var pivotRow = PivotRow(matrix);
        var inside = Unitaries.Submatrix(matrix, mask, pivotRow, column: 0);
        var outside = Unitaries.Submatrix(matrix, ~mask, pivotRow, column: 0);
        var norm = inside.Column(0).L2Norm();
        return new TensorFactors(inside / norm, outside * (norm / matrix[pivotRow, 0]));
    }

    private static int PivotRow(Unitary matrix) => matrix.Column(0).AbsoluteMaximumIndex();
}
