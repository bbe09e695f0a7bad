using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>Applies a matrix to a dense vector in place. Qubits are bit positions of an index.</summary>
internal static class GateKernel
{
    private const int GroupsPerTask = 1 << 13;

    /// <summary>The matrix is given row by row. The first target is the most significant bit of its indices.</summary>
    public static void Apply(Complex[] amplitudes, Complex[] matrix, int[] targets, int[] controls)
    {
        int[] offsets =
        [
            .. Enumerable
                .Range(0, 1 << targets.Length)
                .Select(row => targets.Index().Sum(t => (row >> (targets.Length - 1 - t.Index) & 1) << t.Item)),
        ];
        int[] skipped = [.. targets.Concat(controls).Order()];
        var (set, groups) = (controls.Sum(control => 1 << control), amplitudes.Length >> skipped.Length);
        if (groups <= GroupsPerTask)
            Run(0, groups);
        else
            Parallel.For(0, groups / GroupsPerTask, task => Run(task * GroupsPerTask, (task + 1) * GroupsPerTask));

        void Run(int from, int to)
        {
            // Unless the gate touches bit 0, neighbouring groups are neighbours in memory and share one vector.
            if (Vector256.IsHardwareAccelerated && skipped[0] > 0)
                Wide(MemoryMarshal.Cast<Complex, Vector256<double>>(amplitudes.AsSpan()), matrix, offsets, skipped, set, from, to);
            else
                Narrow(MemoryMarshal.Cast<Complex, Vector128<double>>(amplitudes.AsSpan()), matrix, offsets, skipped, set, from, to);
        }
    }

    private static int FirstIndex(int group, int[] skipped)
    {
        foreach (var bit in skipped)
            group = (group >> bit << (bit + 1)) | (group & ((1 << bit) - 1));
        return group;
    }

    // (a + bi)(x + yi) = a (x, y) + b (-y, x)
    private static void Narrow(Span<Vector128<double>> data, Complex[] matrix, int[] offsets, int[] skipped, int set, int from, int to)
    {
        var old = new Vector128<double>[offsets.Length];
        for (var group = from; group < to; group++)
        {
            var first = FirstIndex(group, skipped) | set;
            for (var column = 0; column < old.Length; column++)
                old[column] = data[first + offsets[column]];
            for (var row = 0; row < old.Length; row++)
            {
                Vector128<double> real = default,
                    imaginary = default;
                for (var column = 0; column < old.Length; column++)
                    (real, imaginary) = (
                        real + old[column] * matrix[row * old.Length + column].Real,
                        imaginary + old[column] * matrix[row * old.Length + column].Imaginary
                    );
                data[first + offsets[row]] = real + Vector128.Shuffle(imaginary, Vector128.Create(1L, 0)) * Vector128.Create(-1.0, 1);
            }
        }
    }

    private static void Wide(Span<Vector256<double>> data, Complex[] matrix, int[] offsets, int[] skipped, int set, int from, int to)
    {
        var old = new Vector256<double>[offsets.Length];
        for (var group = from; group < to; group += 2)
        {
            var first = FirstIndex(group, skipped) | set;
            for (var column = 0; column < old.Length; column++)
                old[column] = data[(first + offsets[column]) / 2];
            for (var row = 0; row < old.Length; row++)
            {
                Vector256<double> real = default,
                    imaginary = default;
                for (var column = 0; column < old.Length; column++)
                    (real, imaginary) = (
                        real + old[column] * matrix[row * old.Length + column].Real,
                        imaginary + old[column] * matrix[row * old.Length + column].Imaginary
                    );
                data[(first + offsets[row]) / 2] =
                    real + Vector256.Shuffle(imaginary, Vector256.Create(1L, 0, 3, 2)) * Vector256.Create(-1.0, 1, -1, 1);
            }
        }
    }
}
