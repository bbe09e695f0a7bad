namespace Qplc.Verifier.Lockstep.Proving;

/// <summary>How much a proof may leave out.</summary>
/// <param name="Tolerance">The most in all.</param>
/// <param name="Thresholds">The most in one step. Each is tried in turn.</param>
internal sealed record Precision(double Tolerance, double[] Thresholds)
{
    /// <summary>What the arithmetic of one step can leave.</summary>
    private const double Rounding = 2e-13;

    /// <summary>A larger tolerance is there for angles with few digits, which spoil every step.</summary>
    private const double MaxPlainTolerance = 2e-9;

    /// <summary>
    /// A low threshold spends little of the tolerance on gates that are small but real, as in a wide
    /// Fourier transform. A high one gets past angles that were rounded.
    /// </summary>
    public static Precision Within(double tolerance)
    {
        if (tolerance > MaxPlainTolerance)
            return new(tolerance, [tolerance, Rounding]);
        return new(tolerance, [Rounding, tolerance]);
    }

    /// <summary>For a step that a loop can repeat without limit, nothing but rounding may be left out.</summary>
    public static Precision OfRounding(double tolerance) => new(tolerance, [Rounding]);
}
