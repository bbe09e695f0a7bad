using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Turns a device's counts back into QPL values. It needs only the compiled file, whose layout
/// header says how each value is stored in the bits of <c>result</c>.
/// </summary>
internal sealed class Decoder(SourceText qasm)
{
    public ProgramLayout Layout { get; } =
        LayoutHeader.Read(qasm) ?? throw RuntimeDiagnostics.NoLayoutHeader(qasm);

    public static Report Decode(SourceText qasm, SourceText counts)
    {
        Decoder decoder = new(qasm);
        return decoder.Decode(decoder.Read(counts));
    }

    /// <summary>Reads a counts file that came from running the compiled file.</summary>
    /// <param name="scope">Which bits the keys stand for, or null to tell that from the file.</param>
    public DeviceCounts Read(SourceText counts, KeyScope? scope = null)
    {
        var memory = ClassicalMemory.Of(qasm, Layout.ResultWidth);
        return CountsReader.Read(counts, memory, scope);
    }

    public Report Decode(DeviceCounts counts)
    {
        var byEnding = counts
            .Patterns.Where(pattern => pattern.Weight > 0)
            .Select(pattern => DecodePattern(pattern.Bits, pattern.Weight))
            .ToLookup(pattern => pattern.Ending);

        var total = counts.Total;
        double FrequencyOf(RunEnding ending) => byEnding[ending].Sum(pattern => pattern.Weight) / total;

        // Unused bits may hold anything, so several patterns can stand for the same values.
        var outcomes = byEnding[RunEnding.Halt]
            .Select(pattern => new Outcome(pattern.Values, pattern.Weight))
            .GroupBy(outcome => outcome.Key)
            .Select(group => Merge(group, total, counts.AreProbabilities))
            .OrderByDescending(outcome => outcome.Probability)
            .ThenBy(outcome => outcome.Key, StringComparer.Ordinal);

        return new Report([.. outcomes], FrequencyOf(RunEnding.Abort), Diverge: 0, Unresolved: 0)
        {
            Overflow = FrequencyOf(RunEnding.Overflow),
            Invalid = FrequencyOf(RunEnding.Invalid),
        };
    }

    /// <summary>Adds up the weights of equal outcomes, and turns the sum into a frequency.</summary>
    private static Outcome Merge(IEnumerable<Outcome> equalOutcomes, double total, bool areProbabilities)
    {
        var values = equalOutcomes.First().Values;
        var weight = equalOutcomes.Sum(outcome => outcome.Probability);
        if (areProbabilities)
            return new Outcome(values, weight / total);
        return new Outcome(values, weight / total, Count: (long)weight);
    }

    private DecodedPattern DecodePattern(string bits, double weight)
    {
        bool IsSet(int index) => bits[^(index + 1)] == '1';
        var result = Layout.Read(IsSet);
        return new DecodedPattern(result.Ending, result.Values, weight);
    }

    private sealed record DecodedPattern(
        RunEnding Ending,
        ImmutableArray<(string Name, string Text)> Values,
        double Weight
    );
}
