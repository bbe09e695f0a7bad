using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Noise;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Checks one OpenQASM file against its source. It chooses the exact, the bounded or the sampled
/// comparison, and adds what the options ask for to the verdict.
/// </summary>
internal sealed class FileCheck(CoreProgram source, SourceText qasm, RunOptions run, VerifyOptions options)
{
    private readonly SimulationOptions simulation = new(run.MaxSteps)
    {
        Layout = ClassicalPartOf(options.Layout),
        ReadFile = options.ReadFile,
    };

    /// <summary>Only a header says where the input wires are, so that all inputs can be tried.</summary>
    private bool asChannel;
    private Report? sourceReport;

    private RunOptions SourceOptions => run with { AsChannel = asChannel };

    public Verification Run()
    {
        var simulator = new Simulator(qasm, simulation);
        if (simulator.Layout is not { } layout)
        {
            return Verification.NotCompared(
                "no layout header says where the file's qubits are: compile and verify with --measure"
            );
        }

        asChannel = !ReferenceEquals(layout, simulation.Layout);
        if (asChannel && !InputSignature.Of(source).SequenceEqual(InputSignature.Of(layout)))
            return Verification.Mismatch("the file's input wires are not the source's");

        var result = Compare(simulator, layout);
        result = AddNotes(result, simulator);
        if (options.Noise is { } noise)
            result = AddFidelity(result, noise);
        return EnforceMaxOverflow(result);
    }

    /// <summary>
    /// A transpiler that drops the header also renumbers the wires. So only what a layout says of
    /// <c>result</c> still holds, and one with output qubits is of no use.
    /// </summary>
    private static ProgramLayout? ClassicalPartOf(ProgramLayout? layout)
    {
        if (layout is null || layout.OutputWires.Any())
            return null;
        return layout with { Inputs = [] };
    }

    private Verification Compare(Simulator simulator, ProgramLayout layout)
    {
        var promise = BoundedCheck.PromiseOf(layout, options.Bound);
        if (options.Sampling is not { } sampling)
            return CompareExactly(simulator, promise);
        if (layout.OverflowBit is null)
            return CompareSamples(simulator, promise: null, sampling);
        return CompareSamples(simulator, promise, sampling);
    }

    private Verification CompareExactly(Simulator simulator, CutOff promise)
    {
        var file = simulator.Run(asChannel);
        if (file.Overflow == 0)
            return Equivalence.Of(InterpretSource(), file, "the source", "the file");

        var result = new BoundedCheck(source, SourceOptions, file).Run(promise);
        return result with { Overflow = file.Overflow, Bound = promise.Bound };
    }

    private Verification CompareSamples(Simulator simulator, CutOff? promise, Sampling sampling)
    {
        return new SampledCheck(SampleSource, SampleFile, sampling).Run(promise);

        Report SampleSource(CutOff? cutOff, Sampling sample)
        {
            var interpreter = new Interpreter(source, SourceOptions with { CutOff = cutOff });
            interpreter.Sampling = sample;
            return interpreter.Run();
        }

        Report SampleFile(Sampling sample)
        {
            simulator.Sampling = sample;
            return simulator.Run(asChannel);
        }
    }

    /// <summary>Runs the source with no cut-off, at most once.</summary>
    private Report InterpretSource()
    {
        sourceReport ??= new Interpreter(source, SourceOptions).Run();
        return sourceReport;
    }

    private Verification AddNotes(Verification result, Simulator simulator)
    {
        foreach (var warning in simulator.Warnings)
            result = result.WithNote(warning);

        if (asChannel || source.InputWireCount == 0)
            return result;
        return result.WithNote(
            "with no header to say where the input wires are, they were checked only in |0⟩"
        );
    }

    private Verification AddFidelity(Verification result, NoiseModel noise)
    {
        var noisy = new Simulator(qasm, simulation with { Noise = noise }).Run(asChannel);
        var noisySource = new Interpreter(source, SourceOptions with { Noise = noise }).Run();
        var figures = NoisyRun.Of(InterpretSource(), noisySource, noisy);
        result = result with { Noisy = figures };
        if (figures.Unresolved == 0)
            return result;
        return result.WithNote(
            $"the fidelity is a lower bound: probability {figures.Unresolved:G3} was unresolved"
        );
    }

    private Verification EnforceMaxOverflow(Verification result)
    {
        if (result.Verdict == Verdict.Different || options.MaxOverflow is not { } max)
            return result;
        if (Verification.IsOverflowAllowed(result.Overflow, max))
            return result;

        var witness =
            $"the file overflows with probability {result.Overflow:G9}, and --max-overflow allows {max}";
        return result with { Verdict = Verdict.Different, Witness = witness };
    }
}
