using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>Applies one gate of any size in place, an amplitude to a vector register. Qubits are bit positions of an index.</summary>
internal static class GateKernel
{
    private const int GroupsPerTask = 1 << 14;

    public static void Apply(Complex[] amplitudes, Operator gate)
    {
        var groups = amplitudes.Length >> (gate.Targets.Length + gate.Controls.Length);
        if (groups <= GroupsPerTask)
            Run(amplitudes, gate, 0, groups);
        else
            RunOnAllCores(amplitudes, gate, groups);
    }

    private static void RunOnAllCores(Complex[] amplitudes, Operator gate, int groups) =>
        Parallel.For(0, (groups + GroupsPerTask - 1) / GroupsPerTask, task =>
            Run(amplitudes, gate, task * GroupsPerTask, Math.Min(groups, (task + 1) * GroupsPerTask))
        );

    private static void Run(Complex[] amplitudes, Operator gate, int from, int to)
    {
        var data = MemoryMarshal.Cast<Complex, Vector128<double>>(amplitudes.AsSpan());
        var (matrix, size, controls) = (gate.Matrix, gate.Size, IndexMap.MaskOf(gate.Controls));
        var skipped = IndexMap.MaskOf(gate.Targets) | controls;
        var offsets = size <= 16 ? stackalloc int[size] : new int[size];
        var old = size <= 16 ? stackalloc Vector128<double>[size] : new Vector128<double>[size];
        for (var row = 1; row < size; row++)
            offsets[row] =
                offsets[row & (row - 1)] | 1 << gate.Targets[^(BitOperations.TrailingZeroCount(row) + 1)];

        var first = IndexMap.Around(from, skipped);
        for (var group = from; group < to; group++, first = ((first | skipped) + 1) & ~skipped)
        {
            for (var column = 0; column < size; column++)
                old[column] = data[first + controls + offsets[column]];
            for (var row = 0; row < size; row++)
            {
                // (a + bi)(x + yi) = a (x, y) + b (-y, x)
                var (real, imaginary) = (Vector128<double>.Zero, Vector128<double>.Zero);
                for (var column = 0; column < size; column++)
                {
                    real += old[column] * matrix[row * size + column].Real;
                    imaginary += old[column] * matrix[row * size + column].Imaginary;
                }

                data[first + controls + offsets[row]] =
                    real + ComplexSpan.SwapParts(imaginary) * Vector128.Create(-1.0, 1);
            }
        }
    }
}
