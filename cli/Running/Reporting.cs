using Qplc.Cli.Output;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Cli.Running;

internal static class Reporting
{
    public static RunOptions RunOptions(this Invocation call) =>
        new(call.Value(call.Flags.Measure), MaxSteps: call.Value(call.Flags.MaxSteps));

    /// <summary>Prints a distribution, or a sample of it, and gives the exit status.</summary>
    public static int Show(this Invocation call, Report exact)
    {
        var report = call.Value(call.Flags.Shots) switch
        {
            null => exact,
            > 0 and int shots => exact.Sample(shots, call.Value(call.Flags.Seed) ?? Random.Shared.Next()),
            _ => throw new UsageException("--shots must be at least 1"),
        };
        call.Output.Write(call.WantsJson ? JsonOutput.Of(report) : TextOutput.Of(report));
        if (!exact.ReachedLimit)
            return ExitStatus.Success;
        call.Errors.WriteLine($"qplc: probability {exact.Unresolved:G3} was still running at the limit on steps (--max-steps) or on branches");
        return ExitStatus.Limit;
    }
}
