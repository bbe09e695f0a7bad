using System.CommandLine;

namespace Qplc.Cli.Authoring;

internal sealed class CheckVerb() : Verb("check", "Parse and type-check.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, .. flags.Program];

    public override int Run(Invocation call)
    {
        call.Load();
        return ExitStatus.Success;
    }
}
