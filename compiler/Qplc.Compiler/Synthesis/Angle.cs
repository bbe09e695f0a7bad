using MathNet.Numerics;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Takes the rounding noise out of computed angles, so that they compare equal to constants such
/// as <c>Math.PI / 2</c> and print as fractions of π.
/// </summary>
internal static class Angle
{
    /// <summary>A difference smaller than this, in an angle or a matrix entry, is rounding.</summary>
    public const double Tolerance = 1e-12;

    private const double RelativeRounding = 1e-14;

    /// <summary>Divisible by the denominators that people write: powers of two, 3 and 5.</summary>
    private const long StepsPerPi = 1024 * 15;

    private const double MaxSnappedAngle = 4 * Math.PI;

    /// <summary>
    /// If the angle is k·π/n up to rounding, returns exactly the double that <c>k * pi / n</c>
    /// evaluates to, with the fraction in lowest terms. Returns any other angle as it is.
    /// </summary>
    public static double Snap(double angle, double tolerance = Tolerance)
    {
        var steps = Math.Round(angle / Math.PI * StepsPerPi);
        var error = Math.Abs(angle - steps * Math.PI / StepsPerPi);
        if (Math.Abs(angle) > MaxSnappedAngle || error > tolerance)
            return angle;

        var divisor = Euclid.GreatestCommonDivisor((long)steps, StepsPerPi);
        var numerator = (long)steps / divisor;
        var denominator = StepsPerPi / divisor;
        return numerator * Math.PI / denominator;
    }

    /// <summary>The same angle modulo 2π, snapped, in (−π, π].</summary>
    public static double Wrap(double angle) => Wrap(angle, Tolerance);

    public static double Wrap(double angle, double tolerance)
    {
        // Sine and cosine reduce by the true π. A remainder would lose digits on a large angle.
        if (Math.Abs(angle) > Math.PI)
            angle = Math.Atan2(Math.Sin(angle), Math.Cos(angle));

        var snapped = Snap(angle, tolerance);
        if (snapped == -Math.PI)
            return Math.PI;
        return snapped;
    }

    /// <summary>
    /// The tolerance for a result of adding or scaling angles of this size. No matrix came between,
    /// so the rounding is relative, and a tiny result is a real one.
    /// </summary>
    public static double RoundingOf(double angle) => Math.Min(Tolerance, RelativeRounding * Math.Abs(angle));

    public static bool IsZero(double angle) => Math.Abs(angle) <= Tolerance;
}
