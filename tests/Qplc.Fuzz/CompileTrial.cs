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
    public HeapUse Heap { get; init; } = HeapUse.WhenBetter;

    public override string Flags
    {
        get
        {
            var level = Level.ToString().ToLowerInvariant();
            var flags = $"--target {Target.Name} --optimize {level} --bound {Bound}";
            if (Measure)
                flags += " --measure";
            if (Heap == HeapUse.Always)
                flags += " --arrays always";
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

        // A heap machine is not optimised, and its text counts a loop's gates only once.
        var unoptimised = Compile(program, OptimisationLevel.None);
        if (HasArrays(qasm) || HasArrays(unoptimised))
            return finding;

        var plain = Cost.Of(unoptimised);
        if (Cost.Of(qasm).DescribeExcessOver(plain) is { } excess)
            return new(Ending.Failed, $"optimising takes {excess}");
        return finding;
    }

    private static bool HasArrays(string qasm) => qasm.Contains("\narray[", StringComparison.Ordinal);

    private string Compile(CoreProgram program, OptimisationLevel level)
    {
        PipelineOptions options = new()
        {
            Target = Target,
            Bound = Bound,
            Level = level,
            Measure = Measure,
            Heap = Heap,
            Validate = true,
        };
        return Pipeline.Compile(program, options).Text;
    }
}
