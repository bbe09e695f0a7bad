namespace Qplc.Runtime.Rounding;

/// <summary>What happened during some work that lets rounding hide a real effect.</summary>
/// <param name="FaintDigits">
/// Small rotations can combine into a chance as low as 10 to the minus this, but no lower.
/// </param>
/// <param name="CoarseSteps">
/// The steps that subtracted probabilities, or took close states to be equal. Amplitudes resolve
/// far smaller chances than these do.
/// </param>
/// <param name="Drift">The real changes of state that were dropped, in trace distance.</param>
internal readonly record struct RoundingLog(double FaintDigits = 0, long CoarseSteps = 0, double Drift = 0)
{
    /// <summary>The largest chance that amplitudes can round to zero.</summary>
    private const double AmplitudeFloor = 1e-24;

    /// <summary>The largest chance that a coarse step can round to zero.</summary>
    private const double CoarseFloor = 1e-14;

    /// <summary>A chance is surely seen if it is this many times the floor.</summary>
    private const double Margin = 1e3;

    /// <summary>A chance up to this cannot be told from none.</summary>
    public double Floor
    {
        get
        {
            if (CoarseSteps > 0 || Drift > 0)
                return CoarseFloor;
            return AmplitudeFloor;
        }
    }

    /// <summary>
    /// The largest real chance that may have been rounded to zero. If no rotation was small enough
    /// to make one, then what was rounded away was only noise, and this is 0.
    /// </summary>
    public double HiddenChance
    {
        get
        {
            if (Math.Pow(10, -FaintDigits) < Margin * Floor)
                return Floor;
            return 0;
        }
    }

    /// <summary>
    /// The same <see cref="HiddenChance"/>, with figures small enough to add many times.
    /// </summary>
    public RoundingLog Capped()
    {
        var maxDigits = -Math.Log10(AmplitudeFloor);
        return new RoundingLog(
            Math.Min(FaintDigits, maxDigits),
            Math.Min(CoarseSteps, 1),
            Math.Min(Drift, 1)
        );
    }

    public static RoundingLog operator +(RoundingLog left, RoundingLog right) =>
        new(
            left.FaintDigits + right.FaintDigits,
            left.CoarseSteps + right.CoarseSteps,
            left.Drift + right.Drift
        );

    public static RoundingLog operator -(RoundingLog later, RoundingLog earlier) =>
        new(
            later.FaintDigits - earlier.FaintDigits,
            later.CoarseSteps - earlier.CoarseSteps,
            later.Drift - earlier.Drift
        );

    /// <summary>The worse of each figure.</summary>
    public static RoundingLog Max(RoundingLog left, RoundingLog right) =>
        new(
            Math.Max(left.FaintDigits, right.FaintDigits),
            Math.Max(left.CoarseSteps, right.CoarseSteps),
            Math.Max(left.Drift, right.Drift)
        );
}
