using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Fuzz.Generation;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>
/// Compiles a program, with the circuit validated after every pass, and verifies the file. At the
/// level <c>gates</c>, it also checks that optimising has not made the file cost more.
/// </summary>
internal sealed record CompileTrial(Target Target, OptimisationLevel Level, int Bound, bool Measure)
    : Trial(Target.Name, "verify")
{
    public override string Flags
    {
        get
        {
            var level = Level.ToString().ToLowerInvariant();
            var flags = $"--target {Target.Name} --optimize {level} --bound {Bound}";
            if (Measure)
                flags += " --measure";
            return flags;
        }
    }

    /// <summary>Only a compiled file can leave an input open, if its target has inputs.</summary>
    protected override CoreProgram CoreOf(GeneratedProgram program) =>
        Target.HasInputs ? program.OpenCore : program.Core;

    protected override Finding Check(CoreProgram program)
    {
        var qasm = Compile(program, Level);
        SourceText file = new("generated.qasm", qasm);
        var finding = Finding.Of(Verification.Of(program, file, new(Measure))) with { Qasm = qasm };
        if (!finding.Passed || Level != OptimisationLevel.Gates)
            return finding;

        // The other dialects decompose some gates only after the levels have been compared.
        if (Target.Dialect != Target.OpenQasm3.Dialect)
            return finding;

        var plain = Cost.Of(Compile(program, OptimisationLevel.None));
        if (Cost.Of(qasm).DescribeExcessOver(plain) is { } excess)
            return new(Ending.Failed, $"optimising takes {excess}");
        return finding;
    }

    private string Compile(CoreProgram program, OptimisationLevel level)
    {
        PipelineOptions options = new()
        {
            Target = Target,
            Bound = Bound,
            Level = level,
            Measure = Measure,
            Validate = true,
        };
        return Pipeline.Compile(program, options).Text;
    }
}
