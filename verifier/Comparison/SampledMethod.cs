using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;

namespace Qplc.Verifier.Comparison;

/// <summary>Compares samples of a program and of a file, when the question asks for that.</summary>
internal sealed class SampledMethod : IComparisonMethod
{
    public string Name => "sampled";

    public Verification? TryCompare(Question question)
    {
        if (question is not { First: ProgramSide source, Second: FileSide file, Sampling: { } sampling })
            return null;

        var promise = PromiseOf(question);
        var result = Check(question.AsChannel);
        if (result is { Passes: true, Overflow: >= 1 } && question.Reference is not null)
            return Verification.NothingDelivered with { Shots = result.Shots, Overflow = 1 };

        var covered = $"the frequencies of results in {sampling.Shots} runs";
        if (!result.Passes || question.InputWires == 0)
            return result with { Covered = covered };

        // Of many wires, a sample never meets the input that a device starts them in.
        if (Check(asChannel: false) is { Verdict: Verdict.Different } onZeros)
            return onZeros with { Witness = $"with the inputs in |0⟩, {onZeros.Witness}" };
        return result with { Covered = $"{covered}, on the average input and on |0…0⟩, and on no other" };

        Verification Check(bool asChannel)
        {
            return new SampledCheck(SampleSource, SampleFile, sampling).Run(promise);

            Report SampleSource(CutOff? cutOff, Sampling sample)
            {
                var options = source.Options with { AsChannel = asChannel, CutOff = cutOff };
                return new Interpreter(source.Program, options) { Sampling = sample }.Run();
            }

            Report SampleFile(Sampling sample)
            {
                var simulator = file.NewSimulator();
                simulator.Sampling = sample;
                return simulator.Run(asChannel);
            }
        }
    }

    /// <summary>If the source compiles with no overflow at all, the file owes every run.</summary>
    private static CutOff? PromiseOf(Question question)
    {
        if (question is not { Promise: { } promise, Reference: { } compile })
            return question.Promise;

        var reference = compile((int)promise.Bound, promise.LimitsIterations);
        if (reference is not null && LayoutHeader.Read(reference) is { OverflowBit: null })
            return null;
        return promise;
    }
}
