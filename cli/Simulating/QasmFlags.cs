using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Simulating;

internal static class QasmFlags
{
    /// <summary>The options that the shared flags give, with includes read from disk.</summary>
    public static SimulationOptions SimulationOptions(this Invocation call)
    {
        SimulationOptions options = new(call.Value(call.Flags.MaxSteps))
        {
            Inputs = call.Inputs(),
            ReadFile = path => File.Exists(path) ? call.Read(path) : null,
        };
        return options with { MaxSize = call.Value(call.Flags.MaxSize) ?? options.MaxSize };
    }
}
