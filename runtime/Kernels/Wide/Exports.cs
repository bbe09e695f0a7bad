using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Qplc.Runtime.Kernels;

namespace Qplc.Kernels.Wide;

/// <summary>
/// The entry points that <c>VectorUnit</c> calls. Each library is built for one instruction set, so
/// the tests below are constants.
/// </summary>
internal static unsafe class Exports
{
    [UnmanagedCallersOnly(EntryPoint = "qplc_vector_bits")]
    public static int VectorBits()
    {
        if (Vector512.IsHardwareAccelerated)
            return 512;
        return 256;
    }

    [UnmanagedCallersOnly(EntryPoint = "qplc_apply")]
    public static void Apply(double* buffer, MatrixEntry* matrix, PackGate* gate)
    {
        if (Vector512.IsHardwareAccelerated)
            PackKernel<Lanes512, Vector512<double>>.Apply(buffer, matrix, gate);
        else
            PackKernel<Lanes256, Vector256<double>>.Apply(buffer, matrix, gate);
    }
}
