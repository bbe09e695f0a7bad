using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Wires;

public class WireNamingTests
{
    [Theory]
    [InlineData("h 0; swap 0 1; t 1", "h 0; t 0; rename 1 0 0 1")]
    [InlineData("if c { swap 0 1 }", "if c { swap 0 1 }")]
    [InlineData(
        "if c { rename 0 1 1 0; h 0 }; t 0",
        "if c { h 1 } else { rename 0 1 1 0 }; t 1; rename 1 0 0 1"
    )]
    public void RenamingMovesToTheEnd(string before, string after) =>
        Assert.Equal(
            after,
            Sketch.After(before, (unit, names) =>
                WireNaming.Run(unit, [new(0), new(1)], names, renamesSwaps: true)
            )
        );
}
