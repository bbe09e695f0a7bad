using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Export;
using Qplc.Verifier.Fitting;

namespace Qplc.Api.Workflows;

/// <param name="ReversedDistance">With the opposite bit order, if that fits far better.</param>
internal sealed record FitTest(DeviceFit Fit, double? ReversedDistance);

/// <summary>What a device gave for a compiled file, read back as QPL values.</summary>
internal sealed class DeviceRun
{
    private readonly ApiCall call;
    private readonly SourceText qasm;
    private readonly Decoder decoder;
    private readonly DeviceCounts counts;

    /// <param name="program">If it is known, its inputs have the values that the device ran with.</param>
    public DeviceRun(
        ApiCall call,
        SourceText qasm,
        SourceText results,
        CountsOptions options,
        bool reversesBits,
        CoreProgram? program
    )
    {
        this.call = call;
        this.qasm = CircuitJson.Unwrap(qasm);
        decoder = new(this.qasm);
        decoder.BindInputs(name => ValueOfInput(name, program));
        counts = decoder.Read(results, options);
        call.Diagnostics.AddRange(counts.Warnings);
        if (reversesBits)
            counts = counts.Reversed();
        else if (counts.AssumedOrder is { } remark)
            call.Remarks.Add(remark);
        Observed = decoder.Decode(counts);
    }

    public FoundDistribution Distribution =>
        new(Observed) { Schema = ResultSchema.Of(decoder.Layout), Shots = FindShots() };

    private Report Observed { get; }

    /// <summary>Tests the results against what a perfect device would give for a program.</summary>
    /// <param name="statedShots">Used when the results are probabilities.</param>
    public FitTest TestAgainst(CoreProgram program, long? statedShots)
    {
        long? shots = (long)counts.Total;
        if (counts.AreProbabilities)
            shots = statedShots ?? counts.StatedShots;

        DeviceResults device = new(Observed, shots);
        var expected = new Expectation(program, qasm, decoder.Layout, call.Running).Find(device);
        if (expected.Unresolved > 0)
        {
            var name = program.Source.Name;
            call.Diagnostics.Add(ApiDiagnostics.ExpectationUnfinished(name, expected.Unresolved));
        }

        var fit = expected.Test(device);
        if (fit.Fits == true)
            return new(fit, ReversedDistance: null);

        var reversed = expected.DistanceTo(new(decoder.Decode(counts.Reversed()), shots));
        if (IsFarLess(reversed, expected.DistanceTo(device), shots))
            return new(fit, reversed);
        return new(fit, ReversedDistance: null);
    }

    /// <summary>Without the program, the call's own text for the input is read as a <c>Real</c>.</summary>
    private double? ValueOfInput(string name, CoreProgram? program)
    {
        var inputs = FileInputs.Of(qasm, call.Inputs);
        if (program is null && inputs.TryGetValue(QasmNames.OfInput(name), out var text))
        {
            SourceText declaration = new("the circuit's inputs", $"input {name} : Real");
            program = Frontend.Elaborate(declaration, new Dictionary<string, string> { [name] = text });
        }

        if (program is not null && program.RealInputValues().TryGetValue(name, out var value))
            return value;
        return null;
    }

    private ShotSequence? FindShots()
    {
        if (counts.AreProbabilities)
            return null;
        if (counts.Sequence is not { } sequence)
            return ShotSequence.OfCounts(Observed, (long)counts.Total);
        return new((long)counts.Total, IsOrdered: true, () => RowsOf(sequence));
    }

    private int[] RowsOf(IEnumerable<int> patterns)
    {
        var outcomes = Observed.Outcomes;
        var rowOfKey = outcomes.Index().ToDictionary(row => row.Item.Key, row => row.Index);
        var results = counts.Patterns.Select(pattern => decoder.Layout.Read(pattern.Bits.IsSet));
        var rows = results.Select(RowOf).ToList();
        var invalid = outcomes.Length + ShotSequence.Invalid;
        return [.. patterns.Select(pattern => pattern == DeviceCounts.LostShot ? invalid : rows[pattern])];

        int RowOf(RunResult result) =>
            result.Ending switch
            {
                RunEnding.Halt => rowOfKey[new Outcome(result.Values, Probability: 0).Key],
                RunEnding.Abort => outcomes.Length + ShotSequence.Abort,
                RunEnding.Overflow => outcomes.Length + ShotSequence.Overflow,
                _ => outcomes.Length + ShotSequence.Invalid,
            };
    }

    /// <summary>Whether the gap between two distances is too wide for chance.</summary>
    private static bool IsFarLess(double distance, double other, long? shots)
    {
        var chance = Math.Max(0.02, 1 / Math.Sqrt(shots ?? long.MaxValue));
        return distance < other * 2 / 3 && other - distance > chance;
    }
}
