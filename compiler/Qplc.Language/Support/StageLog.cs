using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Qplc.Language.Support;

/// <summary>The timings of stages that <c>qplc -v</c> prints.</summary>
internal static partial class StageLog
{
    /// <summary>Does a stage's work, and logs how long it took.</summary>
    public static T Timed<T>(this ILogger logger, string stage, Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        LogStage(logger, stage, clock.ElapsedMilliseconds);
        return result;
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Stage} took {Milliseconds} ms")]
    private static partial void LogStage(ILogger logger, string stage, long milliseconds);
}
