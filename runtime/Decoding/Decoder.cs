using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Turns a device's counts back into QPL values. It needs only the compiled file, whose layout
/// header says how each value is stored in the bits of <c>result</c>.
/// </summary>
internal sealed class Decoder(SourceText qasm)
{
    public ProgramLayout Layout { get; private set; } =
        LayoutHeader.Read(qasm) ?? throw RuntimeDiagnostics.NoLayoutHeader(qasm);

    /// <summary>Gives each open input that a result reads the value that the device ran with.</summary>
    /// <param name="valueOf">Takes the input's name in the source. Null leaves the input open.</param>
    public void BindInputs(Func<string, double?> valueOf)
    {
        Dictionary<string, double> values = [];
        var parameters = Layout.OutputParts.OfType<RealLayout>().SelectMany(real => real.Inputs);
        foreach (var parameter in parameters.Distinct())
        {
            if (valueOf(QasmNames.InputNamed(parameter)) is { } value)
                values[parameter] = value;
        }

        Layout = Layout with { Parameters = values };
    }

    /// <summary>Reads a counts file that came from running the compiled file.</summary>
    public DeviceCounts Read(SourceText counts, CountsOptions options)
    {
        var memory = ClassicalMemory.Of(qasm, Layout.ResultWidth);
        return CountsReader.Read(counts, memory, options with { Target = Layout.Target });
    }

    public Report Decode(DeviceCounts counts)
    {
        Dictionary<RunEnding, double> endings = new() { [RunEnding.Invalid] = counts.Lost };

        // Many patterns can stand for the same values, and only one copy of those is kept.
        Dictionary<string, Outcome> halts = [];
        foreach (var (bits, weight) in counts.Patterns.Where(pattern => pattern.Weight > 0))
        {
            var result = Layout.Read(bits.IsSet);
            if (result.Ending == RunEnding.Halt)
                AddTo(halts, new Outcome(result.Values, weight));
            else
                endings[result.Ending] = endings.GetValueOrDefault(result.Ending) + weight;
        }

        var total = counts.Total;
        double FrequencyOf(RunEnding ending) => endings.GetValueOrDefault(ending) / total;
        var outcomes = halts
            .Values.Select(outcome => ToFrequency(outcome, total, counts.AreProbabilities))
            .OrderByDescending(outcome => outcome.Probability)
            .ThenBy(outcome => outcome.Key, StringComparer.Ordinal);

        return new Report([.. outcomes], FrequencyOf(RunEnding.Abort), Diverge: 0, Unresolved: 0)
        {
            Overflow = FrequencyOf(RunEnding.Overflow),
            Invalid = FrequencyOf(RunEnding.Invalid),
        };
    }

    private static void AddTo(Dictionary<string, Outcome> halts, Outcome outcome)
    {
        if (halts.TryGetValue(outcome.Key, out var known))
            outcome = known with { Probability = known.Probability + outcome.Probability };
        halts[outcome.Key] = outcome;
    }

    private static Outcome ToFrequency(Outcome weighted, double total, bool areProbabilities)
    {
        var weight = weighted.Probability;
        if (areProbabilities)
            return weighted with { Probability = weight / total };
        return weighted with { Probability = weight / total, Count = (long)weight };
    }
}
