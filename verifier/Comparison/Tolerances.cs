using Qplc.Language.Text;
using Qplc.Verifier.Matching;

namespace Qplc.Verifier.Comparison;

/// <summary>The tolerance of a comparison for which the user gives none.</summary>
internal static class Tolerances
{
    /// <param name="files">Those whose angles another tool may have rounded.</param>
    public static double For(params SourceText[] files) =>
        Verification.Tolerance + files.Sum(PrintedDigits.AllowanceFor);
}
