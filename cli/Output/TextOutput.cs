using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Cli.Output;

internal static class TextOutput
{
    public static string Of(Report report) =>
        string.Concat(
            report.Outcomes.Select(outcome =>
                $"{outcome.Probability,-14:G9} {outcome.Key}{(outcome.Count is { } count ? $"  ({count} shots)" : "")}\n"
                + string.Concat(outcome.State?.Factors.Select(factor => $"{"",16} {KetText.Describe(factor)}\n") ?? [])
            )
        ) + $"halt {report.Halt:G9}, abort {report.Abort:G9}, {IfAny("overflow", report.Overflow)}{IfAny("invalid", report.Invalid)}diverge {report.Diverge:G9}, unresolved {report.Unresolved:G2}\n";

    private static string IfAny(string name, double probability) => probability > 0 ? $"{name} {probability:G9}, " : "";
}
