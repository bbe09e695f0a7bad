using Qplc.Language;
using Qplc.Runtime.Resources;
using Qplc.Semantics.Tests.Theorems;

namespace Qplc.Semantics.Tests.Tracing;

public class ReductionGraphTests
{
    [Fact]
    public void ALongTraceCanBeCancelled()
    {
        var program = Frontend.Elaborate(new("test.qpl", "n = 0; b = tt; while b do { n = s(n) }"));
        WorkScope scope = new(cancellation: new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => scope.Run(() => program.Graph(maxNodes: 1000)));
    }
}
