using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

internal unsafe delegate void PackRoutine(double* buffer, MatrixEntry* matrix, PackGate* gate);

/// <summary>The gate kernel for one size of vector register.</summary>
internal sealed unsafe record VectorUnit(int Bits, PackRoutine Apply)
{
    /// <summary>The widest that this processor has.</summary>
    public static VectorUnit Widest =>
        field ??= RuntimeFeature.IsDynamicCodeCompiled ? Compiled() : Loaded() ?? Compiled();

    public int Lanes => Bits / 64;

    /// <summary>Any size works on any processor, by emulation if need be.</summary>
    public static VectorUnit Of(int bits) =>
        bits switch
        {
            512 => new(bits, PackKernel<Lanes512, Vector512<double>>.Apply),
            256 => new(bits, PackKernel<Lanes256, Vector256<double>>.Apply),
            _ => new(128, PackKernel<Lanes128, Vector128<double>>.Apply),
        };

    private static VectorUnit Compiled() =>
        Of(
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128
        );

    /// <summary>
    /// Native AOT fixes the instruction set of a whole binary, so the wide kernels are libraries of their own, in glibc-hwcaps/ beside the
    /// program. The system's loader finds the best one that the processor can run, if there is one.
    /// </summary>
    private static VectorUnit? Loaded()
    {
        if (!NativeLibrary.TryLoad("libqplc-kernels.so", out var library))
            return null;
        var bits = (delegate* unmanaged<int>)NativeLibrary.GetExport(library, "qplc_vector_bits");
        var apply = (delegate* unmanaged<double*, MatrixEntry*, PackGate*, void>)
            NativeLibrary.GetExport(library, "qplc_apply");
        return new(bits(), (buffer, matrix, gate) => apply(buffer, matrix, gate));
    }
}
