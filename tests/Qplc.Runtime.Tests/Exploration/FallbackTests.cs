using Qplc.Language;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Runtime.Tests.Exploration;

public sealed class FallbackTests
{
    private const int MaxOutcomes = 18;
    private const string Toss = "new qbit m; m *= H; b = measure m; discard b";
    private const string Cluster = "l = new qbit[20]; l *= H; for i in 1..20 do { l[i - 1], l[i] *= CZ }";

    [Theory]
    [InlineData($"repeat 18 do {{ {Toss} }}", 0)]
    [InlineData($"repeat 40 do {{ {Toss} }}", 1)]
    [InlineData("repeat 40 do { new qbit m; m *= X; b = measure m; discard b }", 0)]
    [InlineData(Cluster, 1)]
    public void IsTriedOnceAndOnlyWhereItMayPay(string source, int expectedTries)
    {
        var tries = 0;
        var report = WithFallback(source, () => ++tries < 0).Run();
        Assert.Equal(expectedTries, tries);
        Assert.Equal(1, report.Halt, 1e-12);
    }

    [Fact]
    public void AnAnswerEndsTheRun() =>
        Assert.Throws<SupersededException>(WithFallback(Cluster, () => true).Run);

    private static Interpreter WithFallback(string source, Func<bool> tryOtherWay) =>
        new(Frontend.Elaborate(new("test.qpl", source)), new RunOptions())
        {
            Fallback = new(MaxOutcomes, tryOtherWay),
        };
}
