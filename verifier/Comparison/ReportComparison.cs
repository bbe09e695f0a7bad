using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Comparison;

/// <summary>Decides whether two reports are within a tolerance of each other on every input.</summary>
internal sealed record ReportComparison(string FirstName, string SecondName, double Tolerance)
{
    /// <summary>
    /// A report's rounding is a generous bound. Up to this, two runs that agree are taken as right.
    /// </summary>
    private const double MaxTrustedRounding = 1e-7;

    public Verification Compare(Report first, Report second) =>
        DoubtRounding(Measure(first, second), first.Rounding + second.Rounding, Tolerance);

    /// <summary>Withdraws a pass if the rounding of its runs could hide a difference.</summary>
    public static Verification DoubtRounding(Verification result, double rounding, double tolerance)
    {
        if (!result.Passes || rounding <= Math.Max(tolerance, MaxTrustedRounding))
            return result;

        var hidden = Math.Min(1, rounding);
        var reason = $"the two agree, but rounding in so long a run could hide a distance of {hidden:G2}";
        return result with { Verdict = Verdict.Inconclusive, Witness = reason };
    }

    private Verification Measure(Report first, Report second)
    {
        var unresolved = first.WorstUnresolved + second.WorstUnresolved;

        // Rounded angles leave a small gap on every qubit, and the product of those may not fit.
        if (Tolerance > Verification.Tolerance)
        {
            var ceiling = WorstGap.QuickCeiling(first, second);
            if (ceiling + unresolved <= Tolerance)
                return new Verification(Verdict.Equal, ceiling, Witness: null);
        }

        var gap = WorstGap.Between(first, second, Tolerance);
        var distance = gap.Found.Total;
        if (gap.Ceiling + unresolved <= Tolerance)
            return new Verification(Verdict.Equal, distance, Witness: null);

        // Runs that did not finish, and rounding in solved loops, could each explain some of the gap.
        var uncertainty = UncertaintyOf(gap.First) + UncertaintyOf(gap.Second);
        if (distance - uncertainty > Tolerance)
            return new Verification(Verdict.Different, distance, gap.Describe(FirstName, SecondName));
        return Verification.Undecided(distance, gap.Ceiling, unresolved);
    }

    private static double UncertaintyOf(Report report) => report.Unresolved + report.Rounding;
}
