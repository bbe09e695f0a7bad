using System.CommandLine;
using Qplc.Cli.Running;
using Qplc.Language.Support;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Simulating;

internal sealed class SimulateVerb() : Verb("simulate", "Give the exact distribution of an OpenQASM file.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, flags.MaxSteps, flags.MaxMemory, flags.Shots, flags.Seed];

    public override int Run(Invocation call) =>
        call.Show(call.Logger.Timed("simulating", () => new Simulator(call.Source(), call.Value(call.Flags.MaxSteps)).Run(asChannel: false)));
}
