using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>
/// A gate as an operator on all the qubits of a <see cref="DensityFactor"/>. That operator is too
/// large to write out, so each column is worked out when it is first needed.
/// </summary>
/// <param name="matrix">Acts on the targets where every control is 1.</param>
/// <param name="targetBits">The targets' bits in a basis index, least significant first.</param>
/// <param name="controlBits">The controls' bits in a basis index.</param>
internal sealed class ControlledUnitary(Matrix<Complex> matrix, int[] targetBits, int[] controlBits)
{
    private readonly Dictionary<BigInteger, List<ColumnEntry>> columns = [];

    /// <summary>U|index⟩, without its zero amplitudes.</summary>
    public List<ColumnEntry> Column(BigInteger index)
    {
        if (columns.TryGetValue(index, out var column))
            return column;

        column = ComputeColumn(index);
        columns[index] = column;
        return column;
    }

    private List<ColumnEntry> ComputeColumn(BigInteger index)
    {
        if (!controlBits.All(bit => BasisIndex.IsSet(index, bit)))
            return [new ColumnEntry(index, 1)];

        var column = (int)BasisIndex.Gather(index, targetBits);
        var otherBits = index - BasisIndex.Scatter(column, targetBits);

        List<ColumnEntry> entries = [];
        for (var row = 0; row < matrix.RowCount; row++)
        {
            var amplitude = matrix[row, column];
            if (amplitude.Magnitude > DensityFactor.Epsilon)
                entries.Add(new ColumnEntry(otherBits + BasisIndex.Scatter(row, targetBits), amplitude));
        }

        return entries;
    }

    internal readonly record struct ColumnEntry(BigInteger Index, Complex Amplitude);
}
