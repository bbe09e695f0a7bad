using System.CommandLine;

namespace Qplc.Cli.Authoring;

internal sealed class CheckVerb() : Verb("check", "Parse and type-check programs.")
{
    private readonly Argument<string[]> files = Files.Many("The programs to check, or - for standard input.");

    public override IEnumerable<Symbol> Symbols(Flags flags) => [files, .. flags.Program];

    public override int Run(Invocation call)
    {
        var status = call.ForEach(call.Value(files), path =>
        {
            call.Load(call.Read(path));
            return ExitStatus.Success;
        });
        if (call.WantsJson)
            call.Output.Write(DiagnosticJson.Of(call.Reported));
        return status;
    }
}
