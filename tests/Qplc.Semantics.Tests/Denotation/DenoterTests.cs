using Qplc.Language;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Semantics.Tests.Theorems;

namespace Qplc.Semantics.Tests.Denotation;

public class DenoterTests
{
    [Theory]
    [InlineData("n = 0; b = tt; while b do { n = s(n) }")]
    [InlineData("repeat 1000000000 do { skip }")]
    [InlineData("proc f :: n : Nat -> m : Nat { m = s(f(s(n))) } m = f(0)")]
    public void ALongLoopOrRecursionCanBeCancelled(string source) => AssertCanBeCancelled(source);

    [Fact]
    public void OneLongGateCanBeCancelled()
    {
        var steps = string.Join("; ", Enumerable.Repeat("q *= X", 200));
        AssertCanBeCancelled($"gate Long q {{ {steps} }} new qbit q; q *= Long");
    }

    private static void AssertCanBeCancelled(string source)
    {
        var program = Frontend.Elaborate(new("test.qpl", source));
        Report Denote() => program.Denoter().Run(measure: false);

        WorkScope scope = new(cancellation: new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => scope.Run(Denote));
    }
}
