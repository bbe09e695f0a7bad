using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Matching;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>The tolerance of a comparison for which the user gives none.</summary>
internal static class Tolerances
{
    /// <summary>Each costs a comparison of a file with itself.</summary>
    private const int MaxNudges = 8;

    /// <summary>A nudge that does more has changed a printed result or a branch, and not an angle.</summary>
    private const double MaxNudgeDistance = 0.01;

    /// <summary>
    /// Compares with the tolerance that the files' printed digits allow for. The text of a file does
    /// not show how often a loop, a variable or a power repeats a rounded angle. So when a comparison
    /// fails narrowly, the effect of the rounding is measured, and it is made again.
    /// </summary>
    /// <param name="files">Those whose angles another tool may have rounded.</param>
    /// <param name="compare">Is given the tolerance.</param>
    /// <param name="exactForm">See <see cref="PrintedDigits"/>.</param>
    public static Verification Compare(
        SourceText[] files,
        SimulationOptions options,
        Func<double, Verification> compare,
        Func<SourceText?>? exactForm = null
    )
    {
        var digits = Array.ConvertAll(files, file => new PrintedDigits(file, exactForm));
        var result = CompareAllowingFor(digits, options, compare);
        var isExact = result.Distance - result.Overflow <= Verification.Tolerance;
        if (!result.Passes || result.Shots is not null || isExact)
            return result;

        var allowed = FormattableString.Invariant($"{result.AllowedDistance:G2}");
        return result.WithNote($"some angles look rounded, so {allowed} was allowed: see --tolerance");
    }

    private static Verification CompareAllowingFor(
        PrintedDigits[] digits,
        SimulationOptions options,
        Func<double, Verification> compare
    )
    {
        var counted = Verification.Tolerance + digits.Sum(each => each.Allowance);
        var result = compare(counted);
        var isNarrow = result.Distance - result.Overflow <= digits.Length * PrintedDigits.MaxAllowance;
        if (result.Passes || result.Shots is not null || !isNarrow)
            return result;

        var measured = Verification.Tolerance + digits.Sum(each => MeasureAllowance(each, options));
        if (measured <= counted)
            return result;
        return compare(measured);
    }

    /// <summary>How far the file moves when the last digits of its rounded numbers do.</summary>
    private static double MeasureAllowance(PrintedDigits digits, SimulationOptions options)
    {
        var moved = digits.Nudged(MaxNudges).Sum(nudged => Distance(digits.File, nudged, options));
        return Math.Clamp(moved, digits.Allowance, PrintedDigits.MaxAllowance);
    }

    /// <summary>It is 0 if it cannot be found, so that nothing is allowed on a guess.</summary>
    private static double Distance(SourceText file, SourceText nudged, SimulationOptions options)
    {
        try
        {
            var result = Equivalence.OfFiles(file, nudged, options, Verification.Tolerance);
            if (!MeasuresRounding(result))
                return 0;
            if (!result.IsLowerBound)
                return result.Distance;

            // The witness may lie where the nudge has done least. A proof takes in all that it has done.
            var whole = Equivalence.OfFiles(file, nudged, options, PrintedDigits.MaxAllowance);
            return MeasuresRounding(whole) ? whole.Distance : result.Distance;
        }
        catch (DiagnosticException)
        {
            return 0;
        }
    }

    private static bool MeasuresRounding(Verification result) =>
        result.Method is not null && result.Distance <= MaxNudgeDistance;
}
