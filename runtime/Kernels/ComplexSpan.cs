using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// The inner loops of linear algebra, with one complex number in each vector register.
/// MathNet's own are scalar, and allocate at each step.
/// </summary>
internal static class ComplexSpan
{
    private const int MaxPlainSum = 1024;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredMagnitude(Complex value) =>
        value.Real * value.Real + value.Imaginary * value.Imaginary;

    public static double SquaredNorm(ReadOnlySpan<Complex> vector) => Dot(vector, vector).Real;

    /// <summary>⟨bra|ket⟩, by pairwise summation, which keeps rounding small in long sums.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> bra, ReadOnlySpan<Complex> ket)
    {
        if (bra.Length > MaxPlainSum)
        {
            var half = bra.Length / 2;
            var firstHalf = Dot(bra[..half], ket[..half]);
            return firstHalf + Dot(bra[half..], ket[half..]);
        }

        var left = MemoryMarshal.Cast<Complex, Vector128<double>>(bra);
        var right = MemoryMarshal.Cast<Complex, Vector128<double>>(ket)[..left.Length];
        var straight = Vector128<double>.Zero;
        var crossed = Vector128<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            straight += left[i] * right[i];
            crossed += left[i] * SwapParts(right[i]);
        }

        return new(straight[0] + straight[1], crossed[0] - crossed[1]);
    }

    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<Complex> target, Complex factor, ReadOnlySpan<Complex> source)
    {
        if (factor == Complex.Zero)
            return;

        var from = MemoryMarshal.Cast<Complex, Vector128<double>>(source);
        var to = MemoryMarshal.Cast<Complex, Vector128<double>>(target)[..from.Length];
        var real = Vector128.Create(factor.Real);
        var imaginary = Vector128.Create(-factor.Imaginary, factor.Imaginary);
        for (var i = 0; i < from.Length; i++)
            to[i] += from[i] * real + SwapParts(from[i]) * imaginary;
    }

    public static void Scale(Span<Complex> vector, double factor)
    {
        foreach (ref var pair in MemoryMarshal.Cast<Complex, Vector128<double>>(vector))
            pair *= factor;
    }

    /// <summary>Exchanges the real and imaginary parts.</summary>
    public static Vector128<double> SwapParts(Vector128<double> value) =>
        Vector128.Shuffle(value, Vector128.Create(1L, 0));
}
