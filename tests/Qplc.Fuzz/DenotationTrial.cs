using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>
/// Compares the interpreter, on which every verdict rests, with the paper's denotational semantics.
/// </summary>
internal sealed record DenotationTrial() : Trial("denote", "denote")
{
    private const long StepLimit = 20_000_000;

    /// <summary>The denotation is not promised for more than ten qubits that are all entangled.</summary>
    private const string MatrixTooLarge = "QPL2201";

    public override string Flags => "";

    protected override Finding Check(CoreProgram program)
    {
        var interpreted = new Interpreter(program, new(MaxSteps: StepLimit)).Run();
        try
        {
            var denoted = new Denoter(program, StepLimit).Run(measure: false);
            return Finding.Of(Equivalence.Of(interpreted, denoted, "the interpreter", "the denotation"));
        }
        catch (DiagnosticException refusal) when (refusal.Diagnostic.Id == MatrixTooLarge)
        {
            return new(Ending.Skipped, "");
        }
    }
}
