using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>Holds the interpreter, which every verdict rests on, to the paper's denotation.</summary>
internal sealed record DenotationTrial() : Trial("denote", "denote")
{
    public override string Flags => "";

    protected override Finding Check(CoreProgram program) =>
        Finding.Of(
            Equivalence.Of(
                new Interpreter(program, new(MaxSteps: StepLimit)).Run(),
                new Denoter(program, StepLimit).Run(measure: false),
                "the interpreter",
                "the denotation"
            )
        );
}
