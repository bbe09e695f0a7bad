using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class RunVerb() : Verb("run", "Give the exact distribution of results.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags)
    {
        Symbol[] sampling = [flags.Shots, flags.Seed, flags.EachShot, flags.Format, flags.Output];
        return [flags.File, .. flags.Program, flags.Noise, flags.Device, .. sampling];
    }

    public override int Run(Invocation call)
    {
        var options = call.ReadSamplingOptions();
        return call.Show(() => call.ReadProgram().Run(options));
    }
}
