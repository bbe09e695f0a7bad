using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class TargetsVerb() : Verb("targets", "List the targets, and what each accepts.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) => [];

    public override int Run(Invocation call)
    {
        call.Print(QplTargetInfo.All, TargetsOutput.AsText, TargetsOutput.AsJson);
        return ExitStatus.Success;
    }
}
