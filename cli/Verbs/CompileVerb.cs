using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class CompileVerb() : Verb("compile", "Write OpenQASM 3.")
{
    private readonly Option<string> check = Define.Option<string>(
        "--check",
        "Compare with this file instead, show a diff, and say whether the meaning changed."
    );

    private readonly Option<string> emit = Define.Choice(
        "--emit",
        "Show the core program, or the circuit after this stage, instead.",
        ["core", "specialised", "inlined", "optimised", "legalised"]
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Output, check, flags.Tolerance, emit];

    public override int Run(Invocation call)
    {
        if (call.Value(check) is { } stored)
            return CheckStored(call, stored);

        var options = call.Options.Read();
        var program = call.ReadProgramToDeliver();
        if (call.Choice<QplStage>(emit) is { } stage)
        {
            call.ChooseFormat(asked: null, stage == QplStage.Core ? "qpl" : OutputFormat.Text);
            call.Deliver(call.Take(program.ShowStage(stage, options)));
            return ExitStatus.Success;
        }

        call.ChooseFormat(asked: null, "qasm");
        call.Deliver(call.Take(program.Compile(options)).Qasm);
        return ExitStatus.Success;
    }

    private int CheckStored(Invocation call, string path)
    {
        if (call.Value(call.Flags.Output) is not null || call.Value(emit) is not null)
            throw new UsageException("--check writes nothing, so it does not go with -o or --emit");

        var options = call.Options.Read();
        var circuit = call.Take(call.ReadProgram().Compile(options));
        var stored = call.Read(path);
        var change = call.Take(circuit.CompareWith(stored, options));
        call.Print(change, found => ChangeOutput.AsText(found, stored.Name), ChangeOutput.AsJson);
        if (change.Kind == QplChangeKind.None)
            return ExitStatus.Success;
        return ExitStatus.Failure;
    }
}
