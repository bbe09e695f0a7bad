using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>Compiles and verifies. At the default level, also compares the cost with that of no optimisation.</summary>
internal sealed record CompileTrial(Target Target, OptimisationLevel Level, int Bound, bool Measure)
    : Trial(Target.Name, "verify")
{
    public override string Flags =>
        $"--target {Target.Name} --optimize {Level.ToString().ToLowerInvariant()} --bound {Bound}{(Measure ? " --measure" : "")}";

    protected override Finding Check(CoreProgram program)
    {
        var qasm = Compile(program, Level);
        var finding = Finding.Of(Verification.Of(program, new("generated.qasm", qasm), new(Measure)));
        return finding.Passed && Level == OptimisationLevel.Gates && Waste(program, qasm) is { } waste
            ? new(Ending.Failed, waste)
            : finding with
            {
                Qasm = qasm,
            };
    }

    private string Compile(CoreProgram program, OptimisationLevel level)
    {
        PipelineOptions options = new()
        {
            Target = Target,
            Bound = Bound,
            Level = level,
            Measure = Measure,
            MaxSteps = StepLimit,
        };
        return Pipeline.Compile(program, options).Text;
    }

    private string? Waste(CoreProgram program, string qasm)
    {
        var (optimised, plain) = (Cost.Of(qasm), Cost.Of(Compile(program, OptimisationLevel.None)));
        return optimised.Qubits > plain.Qubits
                ? $"optimising takes {optimised.Qubits} qubits, up from {plain.Qubits}"
            : optimised.TwoQubitGates > plain.TwoQubitGates
                ? $"optimising takes {optimised.TwoQubitGates} two-qubit gates, up from {plain.TwoQubitGates}"
            : null;
    }
}
