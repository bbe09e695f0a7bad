using Qplc.Compiler.Allocation;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Allocation;

public class ResetRemovalTests
{
    [Theory]
    [InlineData("new 0; measure 0 m; if c { new 0; h 0 }; new 0", "new 0; measure 0 m; if c { h 0 }; new 0")]
    [InlineData("if c { new 0 }; new 0", "if c { new 0 }; new 0")]
    [InlineData("if c { new 0 } else { new 0 }; new 0", "if c { new 0 } else { new 0 }")]
    [InlineData("new 0; while c { new 0; h 0 }; new 0", "new 0; while c { new 0; h 0 }; new 0")]
    public void OnlyAQubitThatIsCleanOnEveryPathIsNotReset(string before, string after)
    {
        var removed = ResetRemoval.Run(new Sketch().Placed(before, width: 1), trustsIdealStates: true);
        Assert.Equal(after, SketchPrinter.Print(removed.Body));
    }

    [Fact]
    public void OnADeviceAMeasuredQubitIsAlwaysReset()
    {
        var placed = new Sketch().Placed("new 0; new 0; measure 0 m; new 0", width: 1);
        var removed = ResetRemoval.Run(placed, trustsIdealStates: false);
        Assert.Equal("new 0; measure 0 m; new 0", SketchPrinter.Print(removed.Body));
    }
}
