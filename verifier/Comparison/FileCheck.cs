using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>Checks one OpenQASM file against its source.</summary>
internal sealed class FileCheck(CoreProgram source, SourceText qasm, RunOptions run, VerifyOptions options)
{
    public Verification Run()
    {
        Simulator simulator = new(qasm, run.MaxSteps);
        if (simulator.Layout is not { } layout)
            return new(Verdict.Inconclusive, 1, "the file has no qplc layout header, which says where its results are");
        if (!Equivalence.InputsOf(source).SequenceEqual(Equivalence.InputsOf(layout)))
            return new(Verdict.Different, 1, "the file's input wires are not the source's");

        var file = simulator.Run(asChannel: true);
        Report Interpret(CutOff? cutOff) => new Interpreter(source, run with { AsChannel = true, CutOff = cutOff }).Run();
        var promise = BoundedCheck.PromiseOf(layout, options.Bound);
        var result = file.Overflow == 0
            ? Equivalence.Of(Interpret(null), file, "the source", "the file")
            : new BoundedCheck(Interpret, file).Run(promise) with { Overflow = file.Overflow, Bound = promise.Bound };
        return WithinMaxOverflow(result);
    }

    private Verification WithinMaxOverflow(Verification result) =>
        // The margin keeps rounding from failing a probability that is exactly the most allowed.
        result.Verdict != Verdict.Different && result.Overflow > options.MaxOverflow * (1 + Verification.Tolerance)
            ? result with
            {
                Verdict = Verdict.Different,
                Witness = $"the file overflows with probability {result.Overflow:G9}, and --max-overflow allows {options.MaxOverflow}",
            }
            : result;
}
