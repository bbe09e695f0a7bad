using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests;

/// <summary>The matrices of some well-known gates, row by row.</summary>
internal static class Gates
{
    private static readonly double Root = Math.Sqrt(0.5);

    public static readonly Complex[] H = [Root, Root, Root, -Root];
    public static readonly Complex[] X = [0, 1, 1, 0];
    public static readonly Complex[] Y = [0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0];
    public static readonly Complex[] Z = [1, 0, 0, -1];
    public static readonly Complex[] Swap = Permutation(0, 2, 1, 3);
    public static readonly Complex[] Cx = Permutation(0, 1, 3, 2);

    public static Complex[] Phase(double angle) => [1, 0, 0, Complex.FromPolarCoordinates(1, angle)];

    /// <summary>Takes |0⟩ to a state that reads 1 with this probability.</summary>
    public static Complex[] Coin(double chance)
    {
        var zero = Math.Sqrt(1 - chance);
        var one = Math.Sqrt(chance);
        return [zero, -one, one, zero];
    }

    /// <summary>A one-qubit matrix as a gate on a qubit, with no controls.</summary>
    public static Operator On(this Complex[] matrix, int qubit) => new(matrix, [qubit], []);

    private static Complex[] Permutation(params int[] columnOfRow)
    {
        var size = columnOfRow.Length;
        var matrix = new Complex[size * size];
        for (var row = 0; row < size; row++)
            matrix[row * size + columnOfRow[row]] = 1;
        return matrix;
    }
}
