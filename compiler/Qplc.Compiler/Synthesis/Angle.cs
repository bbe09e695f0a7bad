namespace Qplc.Compiler.Synthesis;

/// <summary>Takes the rounding noise out of computed angles.</summary>
internal static class Angle
{
    /// <summary>What is smaller than this, in an angle or a matrix entry, is rounding.</summary>
    public const double Tolerance = 1e-12;

    /// <summary>Divisible by the denominators that people write: powers of two, 3 and 5.</summary>
    private const long StepsInPi = 1024 * 15;

    /// <summary>The double that <c>k * pi / n</c> evaluates to, where the angle is such a multiple up to rounding.</summary>
    public static double Snap(double angle)
    {
        var steps = Math.Round(angle / Math.PI * StepsInPi);
        if (Math.Abs(angle) > 4 * Math.PI || Math.Abs(angle - steps * Math.PI / StepsInPi) > Tolerance)
        {
            return angle;
        }

        var divisor = MathNet.Numerics.Euclid.GreatestCommonDivisor((long)steps, StepsInPi);
        return (long)steps / divisor * Math.PI / (StepsInPi / divisor);
    }

    /// <summary>The same angle modulo 2π, snapped, in (−π, π].</summary>
    public static double Wrap(double angle)
    {
        // Sine and cosine reduce by the true π, where a remainder would lose digits on a large angle.
        var wrapped = Snap(Math.Abs(angle) <= Math.PI ? angle : Math.Atan2(Math.Sin(angle), Math.Cos(angle)));
        return wrapped == -Math.PI ? Math.PI : wrapped;
    }

    public static bool IsZero(double angle) => Math.Abs(angle) <= Tolerance;
}
