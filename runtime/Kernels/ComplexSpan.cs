using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>The inner loops of linear algebra. MathNet's are scalar, and allocate a vector for each step.</summary>
internal static class ComplexSpan
{
    public static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    public static double SquaredNorm(ReadOnlySpan<Complex> vector) => Dot(vector, vector).Real;

    /// <summary>⟨bra|ket⟩. Long sums are halved, so that rounding grows with the logarithm of their length.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> bra, ReadOnlySpan<Complex> ket)
    {
        if (bra.Length > 1024 && bra.Length / 2 is var half)
            return Dot(bra[..half], ket[..half]) + Dot(bra[half..], ket[half..]);
        var (sum, done) = (Complex.Zero, 0);
        if (Vector256.IsHardwareAccelerated)
        {
            var left = MemoryMarshal.Cast<Complex, Vector256<double>>(bra);
            var right = MemoryMarshal.Cast<Complex, Vector256<double>>(ket);
            var (straight, crossed) = (Vector256<double>.Zero, Vector256<double>.Zero);
            for (var i = 0; i < left.Length; i++)
            {
                straight += left[i] * right[i];
                crossed += left[i] * SwapParts(right[i]);
            }

            (sum, done) = (new(Vector256.Sum(straight), Vector256.Sum(crossed * Vector256.Create(1.0, -1, 1, -1))), 2 * left.Length);
        }

        for (var i = done; i < bra.Length; i++)
            sum += Complex.Conjugate(bra[i]) * ket[i];
        return sum;
    }

    /// <summary>target += factor × source.</summary>
    public static void AddScaled(Span<Complex> target, Complex factor, ReadOnlySpan<Complex> source)
    {
        if (factor == Complex.Zero)
            return;
        var done = 0;
        if (Vector256.IsHardwareAccelerated)
        {
            var to = MemoryMarshal.Cast<Complex, Vector256<double>>(target);
            var from = MemoryMarshal.Cast<Complex, Vector256<double>>(source);
            var (real, imaginary) = (Vector256.Create(factor.Real), Vector256.Create(-1.0, 1, -1, 1) * factor.Imaginary);
            for (var i = 0; i < from.Length; i++)
                to[i] += from[i] * real + SwapParts(from[i]) * imaginary;
            done = 2 * from.Length;
        }

        for (var i = done; i < source.Length; i++)
            target[i] += factor * source[i];
    }

    public static void Scale(Span<Complex> vector, double factor)
    {
        foreach (ref var pair in MemoryMarshal.Cast<Complex, Vector128<double>>(vector))
            pair *= factor;
    }

    private static Vector256<double> SwapParts(Vector256<double> values) => Vector256.Shuffle(values, Vector256.Create(1L, 0, 3, 2));
}
