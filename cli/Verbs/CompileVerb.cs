using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class CompileVerb() : Verb("compile", "Write OpenQASM, or the circuit as JSON.")
{
    private const string Qasm = "qasm";
    private const string JsonFormat = "json";

    private readonly Option<string> check = Define.Option<string>(
        "--check",
        "Compare with this file instead, show a diff, and say whether the meaning changed."
    );

    private readonly Option<string> emit = Define.Choice(
        "--emit",
        "Show the core program, or the circuit after this stage, instead.",
        ["core", "specialised", "inlined", "optimised", "legalised"]
    );

    private readonly Option<string> format = Define.Choice(
        "--format",
        "qasm, or json, which -o F.json implies.",
        [Qasm, JsonFormat]
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Output, format, check, flags.Tolerance, emit];

    public override int Run(Invocation call)
    {
        var showsOtherOutput = call.Value(check) is not null || call.Value(emit) is not null;
        if (showsOtherOutput && call.Value(format) == JsonFormat)
            throw new UsageException("--format json does not go with --check or --emit");
        if (call.Value(check) is { } stored)
            return CheckStored(call, stored);

        var options = call.Options.Read();
        var program = call.ReadProgram();
        if (call.Choice<QplStage>(emit) is { } stage)
        {
            call.ChooseFormat(asked: null, stage == QplStage.Core ? "qpl" : OutputFormat.Text);
            call.Deliver(call.Take(program.ShowStage(stage, options)));
            return ExitStatus.Success;
        }

        if (ChooseFormat(call, options.Target) == JsonFormat)
            call.Deliver(call.Take(AsJson(call, program)));
        else
            call.Deliver(call.Take(program.Compile(options)).WriteTo);
        return ExitStatus.Success;
    }

    /// <summary>The JSON is for Qiskit, so that is its default target. A stored file is only converted.</summary>
    private static QplResult<string> AsJson(Invocation call, QplProgram program)
    {
        if (program.Source.IsOpenQasm)
            return QasmFile.FromSource(program.Source).ToJson();

        QplTarget? target = call.Value(call.Flags.Target) is null ? QplTarget.Qiskit : null;
        return call.Take(program.Compile(call.Options.Read(target))).ToJson();
    }

    /// <summary>The ending <c>.qasm2</c> is as good as <c>.qasm</c>, for a file in that version.</summary>
    private string ChooseFormat(Invocation call, QplTarget target)
    {
        if (target == QplTarget.OpenQasm2)
            return call.ChooseFormat(call.Value(format), Qasm, "qasm2", JsonFormat);
        return call.ChooseFormat(call.Value(format), Qasm, JsonFormat);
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
