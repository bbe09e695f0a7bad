using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>What a perfect device would give for a program, with its inputs in |0⟩.</summary>
internal static class Expectation
{
    /// <summary>
    /// The source cannot say which runs past the bound are still exact. The file can, once it is shown to keep its promise to this
    /// source; otherwise all of them count as overflow.
    /// </summary>
    public static Report Of(CoreProgram source, SourceText qasm, ProgramLayout layout, RunOptions options)
    {
        var run = options with { Measure = !layout.OutputWires.Any() };
        Report Interpret(CutOff? cutOff) => new Interpreter(source, run with { CutOff = cutOff }).Run();
        if (layout.OverflowBit is null)
            return Interpret(null);

        var promise = BoundedCheck.PromiseOf(layout, bound: null);
        try
        {
            var file = new Simulator(qasm, options.MaxSteps).Run(asChannel: false);
            return new BoundedCheck(source, run, file).Run(promise).Passes ? file : Interpret(promise);
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Code == Simulator.Fault)
        {
            return Interpret(promise);
        }
    }
}
