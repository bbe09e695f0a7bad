using System.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Cli.Output;

/// <summary>A report as a histogram, with each outcome's state under it, and then where the rest of the probability goes.</summary>
internal static class TextOutput
{
    private const int BarWidth = 20;
    private const int NumberWidth = 14;
    private const int MaxFactors = 16;

    /// <summary>The ends of a bar, in eighths of a character.</summary>
    private const string Eighths = " ▏▎▍▌▋▊▉";

    public static string Of(Report report)
    {
        StringBuilder text = new();
        var indent = new string(' ', NumberWidth + BarWidth + 4);
        var likeliest = report.Outcomes.Select(outcome => outcome.Probability).DefaultIfEmpty().Max();
        foreach (var outcome in report.Outcomes)
        {
            var shots = outcome.Count is { } count ? $"  ({count} {(count == 1 ? "shot" : "shots")})" : "";
            text.Append(
                $"{outcome.Probability, -NumberWidth:G9} {Bar(outcome.Probability / likeliest), -BarWidth} {outcome.Key}".TrimEnd()
            );
            text.Append(shots).Append('\n');
            foreach (var line in Lines(outcome.State))
                text.Append(indent).Append(line).Append('\n');
        }

        return text + Totals(report);
    }

    private static string Bar(double share)
    {
        var (whole, eighths) = Math.DivRem((int)Math.Round(share * BarWidth * 8), 8);
        return new string('█', whole) + (eighths == 0 ? "" : Eighths[eighths]);
    }

    private static IEnumerable<string> Lines(QuantumState? state)
    {
        var factors = state?.Factors.ToList() ?? [];
        var lines = factors.Take(MaxFactors).Select(KetText.Describe);
        var unshown = factors.Skip(MaxFactors).Sum(factor => factor.Qubits.Count);
        return unshown == 0 ? lines : lines.Append($"and {unshown} more, which --json lists");
    }

    private static string Totals(Report report) =>
        $"halt {report.Halt:G9}, abort {report.Abort:G9}, {IfAny("overflow", report.Overflow)}{IfAny("invalid", report.Invalid)}"
        + $"diverge {report.Diverge:G9}, unresolved {report.Unresolved:G2}\n";

    private static string IfAny(string name, double probability) =>
        probability > 0 ? $"{name} {probability:G9}, " : "";
}
