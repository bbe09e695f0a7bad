using System.Numerics;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// A basis of the Hermitian matrices that is made of pure states, so that a machine can run on each.
/// State number a × size + b is |a⟩ if a = b, (|a⟩ + |b⟩)/√2 if a &lt; b, and (|b⟩ + i|a⟩)/√2
/// if a &gt; b.
/// </summary>
internal static class Tomography
{
    public static ColumnMatrix Ket(int size, int number)
    {
        var (i, j) = Math.DivRem(number, size);
        var ket = ColumnMatrix.Zero(size, 1);
        if (i == j)
        {
            ket.Values[i] = 1;
            return ket;
        }

        var amplitude = Math.Sqrt(0.5);
        ket.Values[i] = amplitude;
        ket.Values[j] = amplitude;
        if (i > j)
            ket.Values[i] = amplitude * Complex.ImaginaryOne;
        return ket;
    }

    /// <summary>Adds the weights that make a matrix from the basis. They sum to its trace.</summary>
    public static void AddWeights(ColumnMatrix matrix, Span<double> weights)
    {
        var size = matrix.Height;
        for (var i = 0; i < size; i++)
        {
            weights[i * size + i] += matrix[i][i].Real;
            for (var j = i + 1; j < size; j++)
            {
                var entry = matrix[i][j];
                weights[i * size + j] += 2 * entry.Real;
                weights[j * size + i] += 2 * entry.Imaginary;

                // Those two states also put weight on the diagonal, which must be taken back.
                var onDiagonal = entry.Real + entry.Imaginary;
                weights[i * size + i] -= onDiagonal;
                weights[j * size + j] -= onDiagonal;
            }
        }
    }

    /// <summary>The sum of the basis states with these weights.</summary>
    public static ColumnMatrix WeightedSum(int size, ReadOnlySpan<double> weights)
    {
        var matrix = ColumnMatrix.Zero(size, size);
        for (var i = 0; i < size; i++)
        {
            matrix[i][i] += weights[i * size + i];
            for (var j = i + 1; j < size; j++)
            {
                Complex entry = new(weights[i * size + j] / 2, weights[j * size + i] / 2);
                matrix[i][j] = entry;
                matrix[j][i] = Complex.Conjugate(entry);

                var onDiagonal = entry.Real + entry.Imaginary;
                matrix[i][i] += onDiagonal;
                matrix[j][j] += onDiagonal;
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
                var real = values[i * size + j] - mean;
                var imaginary = values[j * size + i] - mean;
                matrix[i][j] = new(real, imaginary);
                matrix[j][i] = new(real, -imaginary);
            }
        }

        return matrix;
    }
}
