using Qplc.Compiler.Optimisation.Classical;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class BranchFoldingTests
{
    [Theory]
    [InlineData("if c { x 0 }; if c { y 0 } else { z 0 }", "if c { x 0; y 0 } else { z 0 }")]
    [InlineData("if c { measure 0 c }; if c { y 0 }", "if c { measure 0 c }; if c { y 0 }")]
    public void OneTestServesTwoBranches(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, unit => BranchFolding.Run(unit, Target.OpenQasm3)));
}
