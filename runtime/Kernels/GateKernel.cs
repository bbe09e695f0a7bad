using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Applies one gate of any size in place. A qubit is a bit of an amplitude's index. The matrix
/// multiplies each group: the amplitudes that differ only in the targets, and whose controls are 1.
/// </summary>
internal static class GateKernel
{
    private const int GroupsPerTask = 1 << 14;
    private const int MaxSizeOnStack = 16;

    public static void Apply(Complex[] amplitudes, Operator gate)
    {
        var groups = amplitudes.Length >> (gate.Targets.Length + gate.Controls.Length);
        if (groups <= GroupsPerTask)
            ApplyToGroups(amplitudes, gate, 0, groups);
        else
            ApplyOnAllCores(amplitudes, gate, groups);
    }

    // This is a method of its own so that small states do not pay for the closure.
    private static void ApplyOnAllCores(Complex[] amplitudes, Operator gate, int groups) =>
        AllCores.ForEachRange(groups, GroupsPerTask, (from, to) => ApplyToGroups(amplitudes, gate, from, to));

    private static void ApplyToGroups(Complex[] amplitudes, Operator gate, int from, int to)
    {
        var data = MemoryMarshal.Cast<Complex, Vector128<double>>(amplitudes.AsSpan());
        var matrix = gate.Matrix;
        var size = gate.Size;
        var controls = IndexMap.MaskOf(gate.Controls);
        var gateBits = IndexMap.MaskOf(gate.Targets) | controls;

        var isSmall = size <= MaxSizeOnStack;
        var offsets = isSmall ? stackalloc int[size] : new int[size];
        var old = isSmall ? stackalloc Vector128<double>[size] : new Vector128<double>[size];
        for (var row = 1; row < size; row++)
            offsets[row] = offsets[row & (row - 1)] | (1 << gate.TargetOfLowestBit(row));

        var first = IndexMap.InsertZeros(from, gateBits);
        for (var group = from; group < to; group++)
        {
            for (var column = 0; column < size; column++)
                old[column] = data[first + controls + offsets[column]];

            for (var row = 0; row < size; row++)
            {
                // (a + bi)(x + yi) = a (x, y) + b (-y, x)
                var real = Vector128<double>.Zero;
                var imaginary = Vector128<double>.Zero;
                for (var column = 0; column < size; column++)
                {
                    real += old[column] * matrix[row * size + column].Real;
                    imaginary += old[column] * matrix[row * size + column].Imaginary;
                }

                data[first + controls + offsets[row]] =
                    real + ComplexSpan.SwapParts(imaginary) * Vector128.Create(-1.0, 1);
            }

            first = IndexMap.NextWithZeros(first, gateBits);
        }
    }
}
