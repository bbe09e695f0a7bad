using Qplc.Language.Core;

namespace Qplc.Runtime.Noise;

/// <summary>How long operations take, in nanoseconds. The defaults are typical of IBM's devices.</summary>
/// <param name="FeedForward">From the end of a measurement until a branch can act on its result.</param>
internal sealed record Durations(
    double OneQubit = 32,
    double TwoQubit = 68,
    double Measure = 2280,
    double Reset = 2310,
    double FeedForward = 600
)
{
    public const double NanosecondsPerSecond = 1e9;

    public static double NanosecondsPer(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Ns => 1,
            TimeUnit.Us => 1e3,
            TimeUnit.Ms => 1e6,
            TimeUnit.S => NanosecondsPerSecond,
            _ => throw new ArgumentOutOfRangeException(nameof(unit), "Only a device knows its dt."),
        };
}
