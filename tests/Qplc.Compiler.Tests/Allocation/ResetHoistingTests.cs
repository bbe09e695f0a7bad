using Qplc.Compiler.Allocation;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Allocation;

public class ResetHoistingTests
{
    [Theory]
    [InlineData("if c { new 0; h 0 } else { new 0 }", "new 0; if c { h 0 }")]
    [InlineData("if c { if d { new 0 } else { new 0 } } else { new 0 }", "new 0")]
    [InlineData("if c { cx 0 1; new 0 } else { new 0 }", "if c { cx 0 1; new 0 } else { new 0 }")]
    public void AResetThatBothArmsBeginWithIsHoisted(string before, string after)
    {
        var hoisted = ResetHoisting.Run(new Sketch().Placed(before, width: 2));
        Assert.Equal(after, SketchPrinter.Print(hoisted.Body));
    }
}
