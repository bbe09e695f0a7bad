using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Wires;

public class IdleWiresTests
{
    [Theory]
    [InlineData("new 0 1; h 0; drop 1", "new 0; h 0")]
    [InlineData("new 0; if c { cx 1 0 }; drop 0", "new 0; if c { cx 1 0 }; drop 0")]
    public void AnUnusedWireGoes(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, IdleWires.Run));
}
