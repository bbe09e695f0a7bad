using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Matching;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Checks one OpenQASM file against its source. It lines the two up, has <see cref="Methods"/>
/// compare them, and adds what the options ask for to the verdict.
/// </summary>
internal sealed class FileCheck(CoreProgram source, SourceText qasm, RunOptions run, VerifyOptions options)
{
    private readonly ProgramSide program = new("the source", source, run);
    private readonly SimulationOptions simulation = new(run.MaxSteps)
    {
        ReadFile = options.ReadFile,
        Inputs = OpenInputCheck.InputsOfFile(source),
    };

    public Verification Run()
    {
        if (LayoutHeader.Read(qasm) is { } header)
            return CheckByHeader(header);

        // A transpiler that drops the header may also move the wires, so only 'result' can be found.
        if (options.Layout is not { } layout || layout.OutputWires.Any())
        {
            return Verification.NotCompared(
                "no layout header says where the file's qubits are: compile and verify with --measure"
            );
        }

        var file = Read(simulation with { Layout = layout with { Inputs = [] } });
        var onZeros = Check(file, asChannel: false);
        if (source.InputWireCount == 0)
            return onZeros;
        return new UnplacedInputs(layout, CheckChannel).Decide(onZeros, file);
    }

    private FileSide Read(SimulationOptions reading) => new("the file", qasm, reading);

    private Verification CheckChannel(ProgramLayout layout) =>
        Check(Read(simulation with { Layout = layout }), asChannel: true);

    private Verification CheckByHeader(ProgramLayout header)
    {
        var inputs = InputSignature.Of(source).ToList();
        var aligned = LayoutAlignment.OrderInputs(header, inputs.ConvertAll(input => input.Name));
        if (!inputs.SequenceEqual(InputSignature.Of(aligned)))
            return Verification.Mismatch("the file's input wires are not the source's");
        return Check(Read(simulation with { AlignedHeader = aligned }), asChannel: true);
    }

    private Verification Check(FileSide file, bool asChannel)
    {
        Question question = new(program, file)
        {
            AsChannel = asChannel,
            Tolerance = options.Tolerance,
            Promise = PromiseOf(file.Layout!),
            Reference = options.Reference,
            Sampling = options.Sampling,
            FirstMethod = options.FirstMethod,
        };

        var result = Methods.Decide(question);
        foreach (var warning in file.Executable.Program.Warnings)
            result = result.WithNote(warning);
        if (options.Noise is { } noise)
            result = AddFidelity(result, file.Options with { Noise = noise }, asChannel);
        return EnforceMaxOverflow(result);
    }

    /// <summary>Null for a file that cannot overflow.</summary>
    private CutOff? PromiseOf(ProgramLayout layout)
    {
        if (layout.OverflowBit is null)
            return null;

        // The entry 'unrolled' excuses long loops, and a file that has a loop has no such excuse.
        var isUnrolled = layout.IsUnrolled && !Lexemes.Of(qasm).Any(lexeme => lexeme.Text == "while");
        return BoundedCheck.PromiseOf(layout with { IsUnrolled = isUnrolled }, options.Bound);
    }

    private Verification AddFidelity(Verification result, SimulationOptions noisy, bool asChannel)
    {
        var noisyFile = new Simulator(qasm, noisy).Run(asChannel);
        var noisySource = new Interpreter(
            source,
            run with
            {
                AsChannel = asChannel,
                Noise = noisy.Noise,
            }
        ).Run();
        var figures = NoisyRun.Of(program.Run(asChannel), noisySource, noisyFile);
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

        result = result with { Covered = null };
        var proven = result.ProvenOverflow ?? result.Overflow;
        if (Verification.IsOverflowAllowed(proven, max))
        {
            var reason =
                $"some input may overflow with probability {result.Overflow:G9}, and --max-overflow allows {max}";
            return result with { Verdict = Verdict.Inconclusive, Witness = reason };
        }

        var witness = $"the file overflows with probability {proven:G9}, and --max-overflow allows {max}";
        return result with { Verdict = Verdict.Different, Witness = witness };
    }
}
