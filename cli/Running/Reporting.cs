using Microsoft.Extensions.Logging;
using Qplc.Cli.Output;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Kernels;

namespace Qplc.Cli.Running;

internal static partial class Reporting
{
    private const double NoticeableRounding = 1e-7;

    public static RunOptions RunOptions(this Invocation call) =>
        new(call.Value(call.Flags.Measure), MaxSteps: call.Value(call.Flags.MaxSteps));

    /// <summary>What <c>--shots</c> and <c>--seed</c> ask for, if anything.</summary>
    public static Sampling? Sampling(this Invocation call) =>
        call.Value(call.Flags.Shots) switch
        {
            null => null,
            > 0 and int shots => new(shots, call.Value(call.Flags.Seed) ?? Random.Shared.Next()),
            _ => throw new UsageException("--shots must be at least 1"),
        };

    /// <summary>Prints a distribution or a sample, and gives the exit status.</summary>
    public static int Show(this Invocation call, Report report)
    {
        if (call.Logger.IsEnabled(LogLevel.Information))
            LogVectors(call.Logger, VectorUnit.Widest.Bits);
        call.Output.Write(call.WantsJson ? JsonOutput.Of(report) : TextOutput.Of(report));
        if (report.Rounding > NoticeableRounding)
            call.Errors.WriteLine(
                $"qplc: a loop runs so many rounds that rounding may have moved the result by {report.Rounding:G2}"
            );
        if (!report.ReachedLimit)
            return ExitStatus.Success;
        call.Errors.WriteLine(
            $"qplc: probability {report.Unresolved:G3} was still running at the limit on steps (--max-steps) or on branches"
                + (report.Shots is null ? "; --shots samples a distribution that is too large to list" : "")
        );
        return ExitStatus.Limit;
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "large states use {Bits}-bit vectors")]
    private static partial void LogVectors(ILogger logger, int bits);
}
