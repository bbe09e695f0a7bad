using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>Checks one OpenQASM file against its source.</summary>
internal sealed class FileCheck(CoreProgram source, SourceText qasm, RunOptions run, VerifyOptions options)
{
    // A transpiler renumbers the wires, so only what a layout says of 'result' still holds.
    private readonly SimulationOptions simulation = new(run.MaxSteps)
    {
        Layout = options.Layout is { } lost && !lost.OutputWires.Any() ? lost with { Inputs = [] } : null,
        ReadFile = options.ReadFile,
    };

    private bool asChannel;
    private Report? wholeSource;

    private RunOptions SourceRun => run with { AsChannel = asChannel };

    private Report WholeSource => wholeSource ??= new Interpreter(source, SourceRun).Run();

    public Verification Run()
    {
        Simulator simulator = new(qasm, simulation);
        if (simulator.Layout is not { } layout)
            return new(
                Verdict.Inconclusive,
                1,
                "no layout header says where the file's qubits are: compile and verify with --measure"
            );
        asChannel = !ReferenceEquals(layout, simulation.Layout);
        if (asChannel && !Equivalence.InputsOf(source).SequenceEqual(Equivalence.InputsOf(layout)))
            return new(Verdict.Different, 1, "the file's input wires are not the source's");

        var promise = BoundedCheck.PromiseOf(layout, options.Bound);
        var result = options.Sampling is { } sampling
            ? CompareSamples(simulator, layout.OverflowBit is null ? null : promise, sampling)
            : Compare(simulator, promise);
        foreach (var warning in simulator.Warnings)
            result = result.WithNote(
                $"line {warning.Span.Line} of {warning.Span.Source?.Name}: {warning.Message}"
            );
        if (!asChannel && source.InputWireCount > 0)
            result = result.WithNote(
                "with no header to say where the input wires are, they were checked only in |0⟩"
            );
        return WithinMaxOverflow(options.Noise is { } noise ? WithFidelity(result, noise) : result);
    }

    private Verification CompareSamples(Simulator simulator, CutOff? promise, Sampling sampling)
    {
        Report Interpret(CutOff? cutOff, Sampling sample) =>
            new Interpreter(source, SourceRun with { CutOff = cutOff }) { Sampling = sample }.Run();
        Report Simulate(Sampling sample)
        {
            simulator.Sampling = sample;
            return simulator.Run(asChannel);
        }

        return new SampledCheck(Interpret, Simulate, sampling).Run(promise);
    }

    private Verification Compare(Simulator simulator, CutOff promise)
    {
        var file = simulator.Run(asChannel);
        return file.Overflow == 0
            ? Equivalence.Of(WholeSource, file, "the source", "the file")
            : new BoundedCheck(source, SourceRun, file).Run(promise) with
            {
                Overflow = file.Overflow,
                Bound = promise.Bound,
            };
    }

    private Verification WithFidelity(Verification result, NoiseModel noise)
    {
        var noisy = new Simulator(qasm, simulation with { Noise = noise }).Run(asChannel);
        var root = PairedEvent
            .AllOf(WholeSource, noisy)
            .Sum(each =>
                each is { FirstState: { } a, SecondState: { } b }
                    ? a.RootFidelity(b)
                    : Math.Sqrt(each.First * each.Second)
            );
        result = result with { Noisy = new(Math.Min(1, root * root), noisy.Overflow, noisy.Invalid) };
        return WholeSource.ReachedLimit || noisy.ReachedLimit
            ? result.WithNote(
                $"the fidelity is a lower bound: probability {WholeSource.Unresolved + noisy.Unresolved:G3} was unresolved"
            )
            : result;
    }

    private Verification WithinMaxOverflow(Verification result) =>
        result.Verdict != Verdict.Different
        && options.MaxOverflow is { } most
        && !Verification.IsWithin(result.Overflow, most)
            ? result with
            {
                Verdict = Verdict.Different,
                Witness =
                    $"the file overflows with probability {result.Overflow:G9}, and --max-overflow allows {options.MaxOverflow}",
            }
            : result;
}
