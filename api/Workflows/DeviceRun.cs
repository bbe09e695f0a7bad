using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>A fit, with the fit of the opposite bit order if that is far better.</summary>
internal sealed record FitTest(DeviceFit Fit, double? PValue, DeviceFit? BetterReversed);

/// <summary>What a device gave for a compiled file, read back as QPL values.</summary>
internal sealed class DeviceRun
{
    private readonly ApiCall call;
    private readonly SourceText qasm;
    private readonly Decoder decoder;
    private readonly DeviceCounts counts;

    public DeviceRun(ApiCall call, SourceText qasm, SourceText results, KeyScope? keys, bool reversesBits)
    {
        this.call = call;
        this.qasm = qasm;
        decoder = new(qasm);
        counts = decoder.Read(results, keys);
        call.Diagnostics.AddRange(counts.Warnings);
        if (reversesBits)
            counts = counts.Reversed();
        Observed = decoder.Decode(counts);
    }

    public Report Observed { get; }

    /// <summary>Tests the results against what a perfect device would give for a program.</summary>
    /// <param name="statedShots">Used when the results are probabilities, which do not say.</param>
    public FitTest TestAgainst(CoreProgram program, long? statedShots)
    {
        var expected = Expectation.Of(program, qasm, decoder.Layout, call.Running);
        if (expected.ReachedLimit)
        {
            var name = program.Source.Name;
            call.Diagnostics.Add(ApiDiagnostics.ExpectationUnfinished(name, expected.Unresolved));
        }

        var shots = counts.AreProbabilities ? statedShots : (long)counts.Total;
        var fit = DeviceFit.Of(Observed, expected, shots);
        var reversed = DeviceFit.Of(decoder.Decode(counts.Reversed()), expected, shots);
        if (reversed.IsFarBetterThan(fit))
            return new(fit, fit.PValue(), reversed);
        return new(fit, fit.PValue(), BetterReversed: null);
    }
}
