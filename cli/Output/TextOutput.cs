using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Output;

internal static class TextOutput
{
    public static string Of(Report report) =>
        string.Concat(
            report.Outcomes.Select(outcome =>
                $"{outcome.Probability,-14:G9} {outcome.Key}{(outcome.Count is { } count ? $"  ({count} shots)" : "")}\n"
                + string.Concat(outcome.State?.Factors.Select(factor => $"{"",16} {KetText.Describe(factor)}\n") ?? [])
            )
        ) + $"halt {report.Halt:G9}, abort {report.Abort:G9}, diverge {report.Diverge:G9}, unresolved {report.Unresolved:G2}\n";

    public static string Of(Verification result) =>
        $"{result.Verdict.ToString().ToLowerInvariant()} (distance {result.Distance:G2})\n{(result.Witness is null ? "" : $"  {result.Witness}\n")}";
}
