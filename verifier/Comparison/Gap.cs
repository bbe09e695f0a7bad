using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>How far apart two reports are, summed over all the ways a run can end, and the one way that shows it best.</summary>
internal sealed record Gap(double Total, string Event, Difference Widest)
{
    /// <summary>The total trace distance.</summary>
    public static Gap Between(Report first, Report second) =>
        Sum(first, second, (a, b) => a.CompareWith(b), (a, b) => Math.Abs(a - b) / 2);

    /// <summary>The trace of the positive part of first − second. It is 0 exactly when first ⪯ second.</summary>
    public static Gap Excess(Report first, Report second) =>
        Sum(first, second, (a, b) => a.ExcessOver(b), (a, b) => Math.Max(0, a - b));

    public string Describe(string first, string second)
    {
        var probe = Widest.Probe is null ? "" : $" and a measurement finds {KetText.Describe(Widest.Probe)}";
        return $"{Event}{probe}, with probability {Widest.First:G9} in {first} and {Widest.Second:G9} in {second}";
    }

    private static Gap Sum(
        Report first,
        Report second,
        Func<QuantumState, QuantumState, Difference> ofStates,
        Func<double, double, double> ofProbabilities
    )
    {
        var parts = PairedEvent
            .AllOf(first, second)
            .Select(each =>
                (
                    each.Sentence,
                    Difference: each is { FirstState: { } a, SecondState: { } b }
                        ? ofStates(a, b)
                        : new(ofProbabilities(each.First, each.Second), null, each.First, each.Second)
                )
            )
            .ToList();
        var widest = parts.MaxBy(part => part.Difference.Distance);
        return new(parts.Sum(part => part.Difference.Distance), widest.Sentence, widest.Difference);
    }
}
