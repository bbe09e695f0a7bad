using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class SimulateVerb() : Verb("simulate", "Give the exact distribution of an OpenQASM file.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, flags.Input, flags.Noise, flags.Device, .. flags.Limits, flags.Shots, flags.Seed];

    public override int Run(Invocation call)
    {
        var options = call.Options.Read();
        return call.Show(call.ReadQasm().Simulate(options));
    }
}
