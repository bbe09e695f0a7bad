using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests;

internal static class RandomGates
{
    public static Complex[] Unitary(Random random, int qubits) =>
        Isometry(random, rows: 1 << qubits, columns: 1 << qubits);

    /// <summary>The three Kraus operators of a random channel on one qubit.</summary>
    public static Complex[][] Channel(Random random)
    {
        var stacked = Isometry(random, rows: 6, columns: 2);
        return [.. stacked.Chunk(4)];
    }

    /// <summary>Some distinct qubits, in a random order.</summary>
    public static int[] Qubits(Random random, int width, int count)
    {
        var shuffled = Enumerable.Range(0, width).OrderBy(_ => random.Next());
        return [.. shuffled.Take(count)];
    }

    public static Operator Gate(Random random, int width, GateFamily family)
    {
        while (true)
        {
            var (matrix, controls) = AnyGate(random, family);
            var targets = BitOperations.Log2((uint)matrix.Length) / 2;
            var qubits = Qubits(random, width, targets + controls);
            if (targets + controls <= width)
                return new(matrix, qubits[..targets], qubits[targets..]);
        }
    }

    private static Complex[] Isometry(Random random, int rows, int columns)
    {
        var matrix = CreateMatrix.Random<Complex>(rows, columns, random.Next());
        return matrix.GramSchmidt().Q.ToRowMajorArray();
    }

    private static (Complex[] Matrix, int Controls) AnyGate(Random random, GateFamily family) =>
        (family, random.Next(12)) switch
        {
            (GateFamily.CliffordAndT, 0) => (Gates.Phase(Math.PI / 4), 0),
            (GateFamily.MostlyClassical, < 4) => (Gates.X, random.Next(3)),
            (GateFamily.MostlyClassical, 4) => (Gates.Phase(random.NextDouble()), random.Next(3)),
            (GateFamily.MostlyClassical, 5) => (Gates.Swap, 1),
            (GateFamily.Any, < 7) => (Unitary(random, random.Next(1, 4)), random.Next(3)),
            _ => CliffordGate(random),
        };

    private static (Complex[] Matrix, int Controls) CliffordGate(Random random) =>
        random.Next(10) switch
        {
            < 3 => (Gates.H, 0),
            3 => (Gates.Phase(Math.PI / 2), 0),
            4 => (Gates.Swap, 0),
            5 => (Gates.Cx, 0),
            6 => (Gates.Y, random.Next(2)),
            7 => (Gates.Z, 1),
            _ => (Gates.X, 1),
        };
}
