using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>What a perfect device would give for a program, with its inputs in |0⟩.</summary>
internal static class Expectation
{
    /// <summary>
    /// A file may be exact on some runs past its bound, and the source cannot say which. So the
    /// file's own distribution is used, once it is shown to keep its promise to this source.
    /// Otherwise every run past the bound counts as an overflow.
    /// </summary>
    public static Report Of(CoreProgram source, SourceText qasm, ProgramLayout layout, RunOptions options)
    {
        var run = options with { Measure = !layout.OutputWires.Any() };
        if (layout.OverflowBit is null)
            return Interpret(cutOff: null);

        var promise = BoundedCheck.PromiseOf(layout, bound: null);
        return SimulateIfCorrect(source, qasm, run, promise) ?? Interpret(promise);

        Report Interpret(CutOff? cutOff) => new Interpreter(source, run with { CutOff = cutOff }).Run();
    }

    private static Report? SimulateIfCorrect(
        CoreProgram source,
        SourceText qasm,
        RunOptions run,
        CutOff promise
    )
    {
        try
        {
            var file = new Simulator(qasm, run.MaxSteps).Run(asChannel: false);
            if (new BoundedCheck(source, run, file).Run(promise).Passes)
                return file;
            return null;
        }
        catch (DiagnosticException failure) when (QasmErrors.IsFault(failure.Diagnostic))
        {
            return null;
        }
    }
}
