using System.Numerics;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// An exact probability of an event of fair coins: a whole number divided by a power of two. A
/// double would round, and past a thousand coins would underflow.
/// </summary>
internal readonly record struct Dyadic
{
    private const int MantissaBits = 62;

    private readonly BigInteger numerator;
    private readonly int exponent;

    private Dyadic(BigInteger numerator, int exponent)
    {
        if (numerator.IsZero)
            return;

        var twos = (int)BigInteger.TrailingZeroCount(numerator);
        this.numerator = numerator >> twos;
        this.exponent = exponent - twos;
    }

    public static Dyadic Zero => default;

    public static Dyadic One => Half(0);

    public bool IsZero => numerator.IsZero;

    public static Dyadic operator +(Dyadic a, Dyadic b)
    {
        var common = Math.Max(a.exponent, b.exponent);
        return new(a.Over(common) + b.Over(common), common);
    }

    public static Dyadic operator -(Dyadic a, Dyadic b) => a + new Dyadic(-b.numerator, b.exponent);

    public static Dyadic operator *(Dyadic a, Dyadic b) =>
        new(a.numerator * b.numerator, a.exponent + b.exponent);

    public static bool operator <(Dyadic a, Dyadic b) => (a - b).numerator.Sign < 0;

    public static bool operator >(Dyadic a, Dyadic b) => b < a;

    /// <summary>One half, to a power.</summary>
    public static Dyadic Half(int power) => new(BigInteger.One, power);

    public static Dyadic Mean(Dyadic a, Dyadic b)
    {
        var sum = a + b;
        return new(sum.numerator, sum.exponent + 1);
    }

    public static Dyadic Distance(Dyadic a, Dyadic b)
    {
        var difference = a - b;
        return new(BigInteger.Abs(difference.numerator), difference.exponent);
    }

    public double ToDouble()
    {
        var dropped = (int)Math.Max(0, numerator.GetBitLength() - MantissaBits);
        return Math.ScaleB((double)(numerator >> dropped), dropped - exponent);
    }

    private BigInteger Over(int largerExponent) => numerator << (largerExponent - exponent);
}
