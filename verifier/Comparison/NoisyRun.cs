using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Comparison;

/// <summary>How a file fares under noise.</summary>
/// <param name="Fidelity">The fidelity of the noisy file to the ideal source.</param>
/// <param name="Excess">
/// The trace distance from the noisy file to the noisy source. It is the error that compiling adds.
/// </param>
/// <param name="Overflow">The probability that the noisy file overflows.</param>
/// <param name="Invalid">The probability that it ends with bits that encode no value.</param>
/// <param name="Unresolved">The probability that a limit kept any of the three runs from following.</param>
internal sealed record NoisyRun(
    double Fidelity,
    double Excess,
    double Overflow,
    double Invalid,
    double Unresolved
)
{
    public static NoisyRun Of(Report idealSource, Report noisySource, Report noisyFile)
    {
        // Different results are orthogonal, so their root fidelities add up.
        var rootFidelity = PairedEvent.AllOf(idealSource, noisyFile).Sum(RootFidelity);
        var fidelity = Math.Min(1, rootFidelity * rootFidelity);
        var excess = Math.Min(1, Gap.Between(noisySource, noisyFile).Total);

        Report[] runs = [idealSource, noisySource, noisyFile];
        var unresolved = runs.Where(run => run.ReachedLimit).Sum(run => run.Unresolved);
        return new(fidelity, excess, noisyFile.Overflow, noisyFile.Invalid, Math.Min(1, unresolved));
    }

    private static double RootFidelity(PairedEvent pair)
    {
        if (pair is { FirstState: { } first, SecondState: { } second })
            return first.RootFidelity(second);
        return Math.Sqrt(pair.First * pair.Second);
    }
}
