using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;

namespace Qplc.Runtime.Decoding;

/// <summary>Turns a device's counts back into QPL values, from the compiled file alone.</summary>
internal sealed class Decoder(SourceText qasm)
{
    private const int NoHeader = 4002;

    public ProgramLayout Layout { get; } =
        LayoutHeader.Read(qasm)
        ?? throw new DiagnosticException(
            new Diagnostic(Severity.Error, NoHeader, new(qasm, 0, 0), "this file has no qplc layout header")
            {
                Help = "give the file that 'qplc compile' wrote, and not a transpiled copy",
            }
        );

    public static Report Decode(SourceText qasm, SourceText counts)
    {
        Decoder decoder = new(qasm);
        return decoder.Decode(decoder.Read(counts));
    }

    public DeviceCounts Read(SourceText counts, KeyScope? scope = null) =>
        new CountsReader(counts, ClassicalMemory.Of(qasm, Layout.ResultWidth), scope).Read();

    public Report Decode(DeviceCounts counts)
    {
        var total = counts.Total;
        var byEnding = counts
            .Patterns.Where(pattern => pattern.Weight > 0)
            .Select(pattern => (Result: Layout.Read(bit => pattern.Bits[^(bit + 1)] == '1'), pattern.Weight))
            .ToLookup(run => run.Result.Ending);
        double Frequency(RunEnding ending) => byEnding[ending].Sum(run => run.Weight) / total;

        var outcomes = byEnding[RunEnding.Halt]
            .Select(run => new Outcome(run.Result.Values, run.Weight))
            .GroupBy(
                outcome => outcome.Key,
                (_, same) => (same.First().Values, Weight: same.Sum(each => each.Probability))
            )
            .Select(sum => new Outcome(
                sum.Values,
                sum.Weight / total,
                Count: counts.AreProbabilities ? null : (long)sum.Weight
            ))
            .OrderByDescending(outcome => outcome.Probability)
            .ThenBy(outcome => outcome.Key, StringComparer.Ordinal);
        return new([.. outcomes], Frequency(RunEnding.Abort), Diverge: 0, Unresolved: 0)
        {
            Overflow = Frequency(RunEnding.Overflow),
            Invalid = Frequency(RunEnding.Invalid),
        };
    }
}
