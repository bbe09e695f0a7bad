using Qplc.Compiler;
using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Runtime.Noise;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>
/// Checks that at the level <c>device</c> a file is exactly as noisy as its source, under two-qubit
/// and readout errors. That is promised only where the target forces no other operation.
/// </summary>
internal sealed record ExcessTrial(Target Target, bool Measure) : Trial("excess", "verify")
{
    private const int Bound = 2;
    private const double Tolerance = 1e-8;

    private static readonly NoiseModel Noise = new(TwoQubit: 0.03, Readout: 0.07);

    public override string Flags =>
        $"--target {Target.Name} --bound {Bound} --noise 2q={Noise.TwoQubit},readout={Noise.Readout}"
        + (Measure ? " --measure" : "");

    protected override Finding Check(CoreProgram program)
    {
        Finding notPromised = new(Ending.Skipped, "");
        if (!GatesOf(program).All(NeedsNoDecomposing))
            return notPromised;

        PipelineOptions options = new()
        {
            Target = Target,
            Bound = Bound,
            Level = OptimisationLevel.Device,
            Measure = Measure,
        };
        var file = Pipeline.Compile(program, options);
        if (file.CanOverflow || MovesQubits(file, program, options) || !file.Circuit.Circuit.Forced.IsEmpty)
            return notPromised;

        VerifyOptions noisy = new() { Noise = Noise };
        var run = Verification.Of(program, new("generated.qasm", file.Text), new(Measure), noisy).Noisy;
        if (run is null || run.Unresolved > 0)
            return notPromised;
        if (run.Excess > Tolerance)
            return new(Ending.Failed, $"compiling adds an error of {run.Excess:G3} under noise");
        return new(Ending.Equal, "");
    }

    /// <summary>A target that has no swap writes three cx, so it is asked again as if it had one.</summary>
    private static bool MovesQubits(CompiledFile file, CoreProgram program, PipelineOptions options)
    {
        if (options.Target.MissingGates.Contains(Compiler.Circuits.StandardGate.Swap))
            file = Pipeline.Compile(
                program,
                options with
                {
                    Target = options.Target with { MissingGates = [] },
                }
            );
        return file.Text.Contains("swap ", StringComparison.Ordinal);
    }

    private static IEnumerable<Gate> GatesOf(CoreProgram program)
    {
        var bodies = program.Procedures.Values.Select(procedure => procedure.Body).Append(program.Main);
        var terms = bodies.SelectMany(body => body.DescendantsAndSelf()).Select(found => found.Term);
        return terms.OfType<Unitary>().Select(unitary => unitary.Gate);
    }

    private static bool NeedsNoDecomposing(Gate gate) =>
        gate.Definition switch
        {
            _ when gate.Arity == 1 => true,
            BuiltinGate => gate.Controls == 0,
            CompositeGate composite when gate.Controls == 0 => composite.Steps.All(step =>
                NeedsNoDecomposing(step.Gate)
            ),
            _ => false,
        };
}
