using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class CheckVerb() : Verb("check", "Parse and type-check programs.")
{
    private readonly Argument<string[]> files = Define.Files(
        "The programs to check, or - for standard input."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) => [files, .. flags.Program];

    public override int Run(Invocation call)
    {
        var status = call.ForEach(call.Value(files), path => Check(call, path));
        if (call.WantsJson)
            call.Output.Write(DiagnosticJson.Of(call.Reported));
        return status;
    }

    private static int Check(Invocation call, string path)
    {
        var errors = call.ReadProgram(path).Check(call.Options.Read());
        if (errors.Count > 0)
            throw new QplException(errors);
        return ExitStatus.Success;
    }
}
