using System.CommandLine;
using Qplc.Cli.Running;
using Qplc.Language.Support;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Simulating;

internal sealed class SimulateVerb() : Verb("simulate", "Give the exact distribution of an OpenQASM file.")
{
    private readonly NoiseFlag noise = new();

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [
            flags.File,
            flags.Input,
            noise.Option,
            flags.MaxSteps,
            flags.MaxSize,
            flags.MaxMemory,
            flags.Shots,
            flags.Seed,
        ];

    public override int Run(Invocation call)
    {
        var options = call.SimulationOptions() with { Noise = noise.Read(call) ?? NoiseModel.None };
        var file = call.Source();
        var simulator = call.Logger.Timed("reading", () =>
            new Simulator(file, options) { Sampling = call.Sampling() }
        );
        if (options.Inputs.Keys.Except(simulator.InputNames).FirstOrDefault() is { } unknown)
            throw new UsageException($"{file.Name} has no input '{unknown}'");
        var report = call.Logger.Timed("simulating", () => simulator.Run(asChannel: false));
        call.Warn(simulator.Warnings);
        return call.Show(report);
    }
}
