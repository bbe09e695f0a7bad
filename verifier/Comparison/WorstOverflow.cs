using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Channels;

namespace Qplc.Verifier.Comparison;

/// <summary>The probability of overflow on the input that makes it highest.</summary>
internal static class WorstOverflow
{
    public static Interval Of(Report report)
    {
        if (report.InputWires == 0)
            return Interval.Exactly(report.Overflow).AsProbability();
        return ChoiState.HighestProbability(report.OverflowedBranches);
    }

    /// <summary>An upper bound that counts the runs which a limit stopped, as they may yet overflow.</summary>
    public static double WithUnresolved(Report report)
    {
        var overflow = Of(report).AtMost;
        if (report.WorstUnresolved < Report.NegligibleUnresolved)
            return overflow;
        return Math.Min(1, overflow + report.WorstUnresolved);
    }
}
