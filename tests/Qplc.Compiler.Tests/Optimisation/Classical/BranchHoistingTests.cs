using Qplc.Compiler.Optimisation.Classical;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class BranchHoistingTests
{
    [Theory]
    [InlineData("if c { h 0; x 0; t 0 } else { h 0; y 0; t 0 }", "h 0; if c { x 0 } else { y 0 }; t 0")]
    [InlineData("if c { x 1; h 0 } else { h 0; y 1 }", "h 0; if c { x 1 } else { y 1 }")]
    [InlineData(
        "if c { measure 0 c; x 0 } else { measure 0 c; y 0 }",
        "if c { measure 0 c; x 0 } else { measure 0 c; y 0 }"
    )]
    public void WhatBothArmsDoIsDoneOnce(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, BranchHoisting.Run));
}
