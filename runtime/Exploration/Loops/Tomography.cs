using System.Numerics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// A basis of the Hermitian matrices that is made of pure states, so that a machine can run on each: |i⟩, then (|i⟩ + |j⟩)/√2 for i &lt; j,
/// and (|j⟩ + i|i⟩)/√2 for i &gt; j. State number i × size + j is the one for i and j.
/// </summary>
internal static class Tomography
{
    public static ColumnMatrix Ket(int size, int number)
    {
        var ((i, j), ket) = (Math.DivRem(number, size), ColumnMatrix.Zero(size, 1));
        ket.Values[Math.Min(i, j)] = i == j ? 1 : Math.Sqrt(0.5);
        if (i != j)
            ket.Values[Math.Max(i, j)] = Math.Sqrt(0.5) * (i < j ? 1 : Complex.ImaginaryOne);
        return ket;
    }

    /// <summary>Adds the weights that make a matrix from the basis states. They sum to its trace.</summary>
    public static void AddWeights(ColumnMatrix matrix, Span<double> weights)
    {
        var size = matrix.Height;
        for (var i = 0; i < size; i++)
        {
            weights[i * size + i] += matrix[i][i].Real;
            for (var j = i + 1; j < size; j++)
            {
                var (real, imaginary) = (matrix[i][j].Real, matrix[i][j].Imaginary);
                weights[i * size + j] += 2 * real;
                weights[j * size + i] += 2 * imaginary;
                weights[i * size + i] -= real + imaginary;
                weights[j * size + j] -= real + imaginary;
            }
        }
    }

    /// <summary>The sum of the basis states with these weights.</summary>
    public static ColumnMatrix Sum(int size, ReadOnlySpan<double> weights)
    {
        var matrix = ColumnMatrix.Zero(size, size);
        for (var i = 0; i < size; i++)
        {
            matrix[i][i] += weights[i * size + i];
            for (var j = i + 1; j < size; j++)
            {
                Complex entry = new(weights[i * size + j] / 2, weights[j * size + i] / 2);
                (matrix[i][j], matrix[j][i]) = (entry, Complex.Conjugate(entry));
                matrix[i][i] += entry.Real + entry.Imaginary;
                matrix[j][j] += entry.Real + entry.Imaginary;
            }
        }

        return matrix;
    }

    /// <summary>The observable whose expected values in the basis states are these.</summary>
    public static ColumnMatrix Observable(int size, ReadOnlySpan<double> values)
    {
        var matrix = ColumnMatrix.Zero(size, size);
        for (var i = 0; i < size; i++)
        {
            matrix[i][i] = values[i * size + i];
            for (var j = i + 1; j < size; j++)
            {
                var mean = (values[i * size + i] + values[j * size + j]) / 2;
                matrix[i][j] = new(values[i * size + j] - mean, values[j * size + i] - mean);
                matrix[j][i] = Complex.Conjugate(matrix[i][j]);
            }
        }

        return matrix;
    }
}
