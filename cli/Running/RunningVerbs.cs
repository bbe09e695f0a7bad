using Qplc.Cli.Simulating;

namespace Qplc.Cli.Running;

internal static class RunningVerbs
{
    public static IEnumerable<Verb> All => [new RunVerb(), new SimulateVerb()];
}
