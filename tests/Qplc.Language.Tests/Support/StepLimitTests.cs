using Qplc.Language.Support;

namespace Qplc.Language.Tests.Support;

public class StepLimitTests
{
    [Theory]
    [InlineData(StepLimit.Default, 1, 20_000_000)]
    [InlineData(StepLimit.Default, 1000, 101_000_000)]
    [InlineData(StepLimit.Default, 500_000, 400_000_000)]
    [InlineData(StepLimit.Default - 1, 1000, StepLimit.Default - 1)]
    [InlineData(1_000_000_000, 1000, 1_000_000_000)]
    public void AnEndlessRunOfGatesIsStopped(long maxSteps, long stepsPerGate, long expectedSteps)
    {
        StepLimit limit = new(maxSteps);
        for (var steps = stepsPerGate; steps <= limit.Value; steps += stepsPerGate)
            limit.NoteGate(steps);

        Assert.Equal(expectedSteps, limit.Value);
    }
}
