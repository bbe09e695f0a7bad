using Qplc.Compiler.Costs;
using Qplc.Compiler.Heuristics;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Noise;

namespace Qplc.Cli.Tests.Checking;

/// <summary>The compiler and the checking side share no code, but must agree on these numbers.</summary>
public class SharedNumberTests
{
    [Fact]
    public void TheInterpreterSparesWhatTheCompilerUnrolls() =>
        Assert.Equal(Thresholds.StaticUnrollingFuel, Interpreter.StaticStepsCeiling);

    [Fact]
    public void EstimatesAndNoisyRunsAssumeTheSameDevice()
    {
        var model = DeviceModel.Typical;
        Durations estimated = new(
            model.OneQubitTime,
            model.TwoQubitTime,
            model.MeasurementTime,
            model.ResetTime,
            model.FeedForwardTime
        );
        Assert.Equal(new Durations(), estimated);
    }
}
