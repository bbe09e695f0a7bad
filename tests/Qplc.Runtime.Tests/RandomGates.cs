using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests;

/// <summary>Each family steers a state into a different form.</summary>
public enum Family
{
    Clifford,
    CliffordAndT,
    MostlyClassical,
    Any,
}

internal static class RandomGates
{
    public static readonly Complex[] H = [Math.Sqrt(0.5), Math.Sqrt(0.5), Math.Sqrt(0.5), -Math.Sqrt(0.5)];
    public static readonly Complex[] X = [0, 1, 1, 0];
    public static readonly Complex[] Z = [1, 0, 0, -1];
    public static readonly Complex[] Swap = [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

    private static readonly Complex[] Y = [0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0];
    private static readonly Complex[] Cx = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0];

    public static Complex[] Phase(double angle) => [1, 0, 0, Complex.FromPolarCoordinates(1, angle)];

    /// <summary>Takes |0⟩ to a state that reads 1 with this probability.</summary>
    public static Complex[] Coin(double chance) =>
        [Math.Sqrt(1 - chance), -Math.Sqrt(chance), Math.Sqrt(chance), Math.Sqrt(1 - chance)];

    public static Complex[] Unitary(Random random, int qubits) =>
        CreateMatrix
            .Random<Complex>(1 << qubits, 1 << qubits, random.Next())
            .GramSchmidt()
            .Q.ToRowMajorArray();

    /// <summary>The Kraus operators of a random channel on one qubit.</summary>
    public static Complex[][] Channel(Random random) =>
        [.. CreateMatrix.Random<Complex>(6, 2, random.Next()).GramSchmidt().Q.ToRowMajorArray().Chunk(4)];

    public static int[] Qubits(Random random, int width, int count) =>
        [.. Enumerable.Range(0, width).OrderBy(_ => random.Next()).Take(count)];

    public static Operator Gate(Random random, int width, Family family)
    {
        var (matrix, controls) = (family, random.Next(12)) switch
        {
            (Family.CliffordAndT, 0) => (Phase(Math.PI / 4), 0),
            (Family.MostlyClassical, < 4) => (X, random.Next(3)),
            (Family.MostlyClassical, 4) => (Phase(random.NextDouble()), random.Next(3)),
            (Family.MostlyClassical, 5) => (Swap, 1),
            (Family.Any, < 7) => (Unitary(random, random.Next(1, 4)), random.Next(3)),
            _ => CliffordGate(random),
        };
        var targets = BitOperations.Log2((uint)matrix.Length) / 2;
        var qubits = Qubits(random, width, targets + controls);
        return targets + controls > width
            ? Gate(random, width, family)
            : new(matrix, qubits[..targets], qubits[targets..]);
    }

    private static (Complex[] Matrix, int Controls) CliffordGate(Random random) =>
        random.Next(10) switch
        {
            < 3 => (H, 0),
            3 => (Phase(Math.PI / 2), 0),
            4 => (Swap, 0),
            5 => (Cx, 0),
            6 => (Y, random.Next(2)),
            7 => (Z, 1),
            _ => (X, 1),
        };
}
