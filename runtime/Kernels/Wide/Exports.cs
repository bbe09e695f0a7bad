using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels.Wide;

/// <summary>What <c>VectorUnit</c> calls in the library. The tests on the instruction set are settled when it is built.</summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "qplc_vector_bits")]
    public static int VectorBits() => Vector512.IsHardwareAccelerated ? 512 : 256;

    [UnmanagedCallersOnly(EntryPoint = "qplc_apply")]
    public static void Apply(double* buffer, MatrixEntry* matrix, PackGate* gate)
    {
        if (Vector512.IsHardwareAccelerated)
            PackKernel<Lanes512, Vector512<double>>.Apply(buffer, matrix, gate);
        else
            PackKernel<Lanes256, Vector256<double>>.Apply(buffer, matrix, gate);
    }
}
