using System.Numerics;

namespace Qplc.Verifier.Reading.Values;

/// <summary>A classical value. Its type says which of the two fields holds it.</summary>
/// <param name="Integer">The value of a type that <see cref="QasmType.HasBits"/>.</param>
/// <param name="Number">The value of a float, a complex number, or a duration in femtoseconds.</param>
internal readonly record struct Scalar(BigInteger Integer, Complex Number = default)
{
    public bool IsTrue => !Integer.IsZero;

    public double Real => Number.Real;

    public static Scalar Of(bool value) => new(value ? BigInteger.One : BigInteger.Zero);

    public static Scalar Of(Complex number) => new(BigInteger.Zero, number);
}
