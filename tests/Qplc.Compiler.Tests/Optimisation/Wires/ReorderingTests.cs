using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Wires;

public class ReorderingTests
{
    [Theory]
    [InlineData("new 0 1; cx 0 2; cx 1 2; drop 1; drop 0", "new 1; cx 1 2; drop 1; new 0; cx 0 2; drop 0")]
    [InlineData(
        "new 0 1 2; cx 0 1; cx 1 2; drop 2 1 0",
        "new 0; new 1; cx 0 1; drop 0; new 2; cx 1 2; drop 2; drop 1"
    )]
    [InlineData(
        "new 0 1; measure 1 m; if m { h 0 }; drop 0 1",
        "new 1; measure 1 m; drop 1; new 0; if m { h 0 }; drop 0"
    )]
    public void QubitsAreMadeLateAndFreedEarly(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, Reordering.Run));
}
