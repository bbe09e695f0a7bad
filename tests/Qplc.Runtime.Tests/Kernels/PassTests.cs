using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests.Kernels;

public class PassTests
{
    [Fact]
    public void TenLayersOnTwentyFourQubitsTakeFewPasses()
    {
        var bricks =
            from layer in Enumerable.Range(0, 10)
            from qubit in Enumerable.Range(0, 23)
            where qubit % 2 == layer % 2
            select new Operator(Gates.X, [qubit + 1], [qubit]);
        Assert.InRange(Pass.Plan([.. bricks], 24).Count(), 3, 8);
    }
}
