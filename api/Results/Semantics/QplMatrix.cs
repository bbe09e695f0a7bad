using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Api;

/// <summary>An operator between qubits. The leftmost qubit is the most significant bit of an index.</summary>
public sealed class QplMatrix
{
    /// <summary>An entry this much smaller than the whole matrix is rounding, and is not printed.</summary>
    private const double Epsilon = 1e-12;

    private readonly Matrix<Complex> matrix;

    internal QplMatrix(Matrix<Complex> matrix) => this.matrix = matrix;

    /// <summary>The number of rows.</summary>
    public int Rows => matrix.RowCount;

    /// <summary>The number of columns.</summary>
    public int Columns => matrix.ColumnCount;

    /// <summary>One entry.</summary>
    /// <param name="row">Counted from 0.</param>
    /// <param name="column">Counted from 0.</param>
    public Complex this[int row, int column] => matrix[row, column];

    /// <summary>The matrix in Dirac's notation, as <c>|0⟩⟨0| - |1⟩⟨1|</c>.</summary>
    public override string ToString() => KetNotation.Sum(VisibleTerms(), Rows * Columns);

    private IEnumerable<(Complex Coefficient, string Basis)> VisibleTerms()
    {
        var rowQubits = int.Log2(Rows);
        var columnQubits = int.Log2(Columns);
        var threshold = Epsilon * matrix.FrobeniusNorm();
        for (var row = 0; row < Rows; row++)
        {
            for (var column = 0; column < Columns; column++)
            {
                var entry = matrix[row, column];
                if (entry.Magnitude > threshold)
                    yield return (entry, KetNotation.Basis(row, rowQubits, column, columnQubits));
            }
        }
    }
}
