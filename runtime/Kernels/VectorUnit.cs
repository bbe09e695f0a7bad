using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

internal unsafe delegate void PackRoutine(double* buffer, MatrixEntry* matrix, PackGate* gate);

/// <summary>The innermost gate loop, for one size of vector register.</summary>
internal sealed unsafe record VectorUnit(int Bits, PackRoutine Apply)
{
    private static readonly Lazy<VectorUnit> LazyWidest = new(FindWidest);

    /// <summary>The widest that this processor has.</summary>
    public static VectorUnit Widest => LazyWidest.Value;

    /// <summary>The number of doubles in a register.</summary>
    public int Lanes => Bits / 64;

    /// <summary>Any size works on any processor, by emulation if need be.</summary>
    public static VectorUnit Of(int bits) =>
        bits switch
        {
            512 => new(bits, PackKernel<Lanes512, Vector512<double>>.Apply),
            256 => new(bits, PackKernel<Lanes256, Vector256<double>>.Apply),
            128 => new(bits, PackKernel<Lanes128, Vector128<double>>.Apply),
            _ => throw new ArgumentOutOfRangeException(nameof(bits)),
        };

    private static VectorUnit FindWidest()
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled && LoadLibrary() is { } loaded)
            return loaded;
        if (Vector512.IsHardwareAccelerated)
            return Of(512);
        if (Vector256.IsHardwareAccelerated)
            return Of(256);
        return Of(128);
    }

    /// <summary>
    /// Native AOT fixes the instruction set of a whole binary, so the wide kernels are libraries of
    /// their own, in glibc-hwcaps/ beside the program. The system's loader finds the best one that
    /// the processor can run, if there is one.
    /// </summary>
    private static VectorUnit? LoadLibrary()
    {
        if (!NativeLibrary.TryLoad("libqplc-kernels.so", out var library))
            return null;

        var bitsAddress = NativeLibrary.GetExport(library, "qplc_vector_bits");
        var applyAddress = NativeLibrary.GetExport(library, "qplc_apply");
        var bits = (delegate* unmanaged<int>)bitsAddress;
        var apply = (delegate* unmanaged<double*, MatrixEntry*, PackGate*, void>)applyAddress;
        return new(bits(), (buffer, matrix, gate) => apply(buffer, matrix, gate));
    }
}
