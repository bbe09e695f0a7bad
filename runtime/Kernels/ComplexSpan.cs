using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>The inner loops of linear algebra, a complex number to a register. MathNet's are scalar, and allocate at each step.</summary>
internal static class ComplexSpan
{
    public static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    public static double SquaredNorm(ReadOnlySpan<Complex> vector) => Dot(vector, vector).Real;

    /// <summary>⟨bra|ket⟩. Long sums are halved, so that rounding grows with the logarithm of their length.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> bra, ReadOnlySpan<Complex> ket)
    {
        if (bra.Length > 1024 && bra.Length / 2 is var half)
            return Dot(bra[..half], ket[..half]) + Dot(bra[half..], ket[half..]);
        var left = MemoryMarshal.Cast<Complex, Vector128<double>>(bra);
        var right = MemoryMarshal.Cast<Complex, Vector128<double>>(ket)[..left.Length];
        var (straight, crossed) = (Vector128<double>.Zero, Vector128<double>.Zero);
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
        var (real, imaginary) = (
            Vector128.Create(factor.Real),
            Vector128.Create(-factor.Imaginary, factor.Imaginary)
        );
        for (var i = 0; i < from.Length; i++)
            to[i] += from[i] * real + SwapParts(from[i]) * imaginary;
    }

    public static void Scale(Span<Complex> vector, double factor)
    {
        foreach (ref var pair in MemoryMarshal.Cast<Complex, Vector128<double>>(vector))
            pair *= factor;
    }

    public static Vector128<double> SwapParts(Vector128<double> value) =>
        Vector128.Shuffle(value, Vector128.Create(1L, 0));
}
