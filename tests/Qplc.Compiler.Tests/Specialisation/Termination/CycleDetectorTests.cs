using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Tests.Specialisation.Termination;

public class CycleDetectorTests
{
    /// <summary>
    /// Brent's algorithm needs at most three times as many steps as there are values.
    /// </summary>
    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 3)]
    [InlineData(2, 100)]
    [InlineData(100, 2)]
    public void ACycleIsFoundSoonAfterItCloses(int leadIn, int period)
    {
        var distinct = leadIn + period;
        var cycle = Enumerable.Range(leadIn + 1, period);
        var hashes = Enumerable
            .Range(1, leadIn)
            .Concat(Enumerable.Repeat(cycle, 1000).SelectMany(all => all));

        CycleDetector detector = default;
        foreach (var hash in hashes.TakeWhile(hash => !detector.IsRepeat(hash)))
            detector = detector.After(hash);
        Assert.InRange(detector.Steps, distinct, 3 * distinct);
    }
}
