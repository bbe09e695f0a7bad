using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class OneQubitFusionTests
{
    [Theory]
    [InlineData("h 0; x 1; z 0; h 0", "x 0; x 1")]
    [InlineData("h 0; s 0; h 0; s 0; h 0; s 0", "")]
    [InlineData("h 0; cx 0 1; h 0; if c { x 0 }; h 0", "h 0; cx 0 1; h 0; if c { x 0 }; h 0")]
    public void ARunIsOneGate(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, OneQubitFusion.Run));
}
