using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// What gates and channels do to a frame. The bits of a frame on n qubits are numbered from 0:
/// first X on each qubit, and then Z on each.
/// </summary>
internal static class FrameGates
{
    /// <summary>
    /// Conjugation is linear in those bits. Gaussian elimination takes its matrix to the identity
    /// by adding one row to another, so the same additions in reverse order apply it in place.
    /// </summary>
    public static List<(int Target, int Source)> AdditionsOf(CliffordMap gate)
    {
        var matrix = MatrixOf(gate);
        List<(int Target, int Source)> additions = [];
        for (var column = 0; column < matrix.Length; column++)
        {
            var bit = 1 << column;
            if ((matrix[column] & bit) == 0)
                Add(column, Array.FindIndex(matrix, column, row => (row & bit) != 0));

            for (var row = 0; row < matrix.Length; row++)
            {
                if (row != column && (matrix[row] & bit) != 0)
                    Add(row, column);
            }
        }

        additions.Reverse();
        return additions;

        void Add(int target, int source)
        {
            matrix[target] ^= matrix[source];
            additions.Add((target, source));
        }
    }

    /// <summary>The bits that a Pauli gate flips.</summary>
    private static IEnumerable<int> FlipsOf(CliffordMap pauli)
    {
        var width = pauli.Images.Length / 2;
        for (var position = 0; position < width; position++)
        {
            var factor = pauli.FactorOn(position, position);
            if (factor.X)
                yield return position;
            if (factor.Z)
                yield return width + position;
        }
    }

    /// <summary>The errors of a channel whose Kraus operators are multiples of Pauli operators.</summary>
    /// <exception cref="DeclinedException">They are not.</exception>
    public static List<(int[] Flips, double Probability)> ErrorsOf(Complex[][] krausOperators, int width)
    {
        List<(int[] Flips, double Probability)> errors = [];
        int[] targets = [.. Enumerable.Range(0, width)];
        foreach (var matrix in krausOperators)
        {
            var probability = ComplexSpan.SquaredNorm(matrix) / (1 << width);
            if (probability == 0)
                continue;

            var unitary = Array.ConvertAll(matrix, entry => entry / Math.Sqrt(probability));
            if (CliffordMap.Recognise(new(unitary, targets, [])) is not { IsPauli: true } pauli)
                throw new DeclinedException("it has noise that is not a Pauli channel");
            errors.Add(([.. FlipsOf(pauli)], probability));
        }

        return errors.FindAll(error => error.Flips.Length > 0);
    }

    /// <summary>Row i is a mask of the old bits whose parity is the new bit i.</summary>
    private static int[] MatrixOf(CliffordMap gate)
    {
        var matrix = new int[gate.Images.Length];
        foreach (var (column, image) in gate.Images.Index())
        {
            var bits = image.X | (image.Z << (matrix.Length / 2));
            for (var row = 0; row < matrix.Length; row++)
                matrix[row] |= ((bits >> row) & 1) << column;
        }

        return matrix;
    }
}
