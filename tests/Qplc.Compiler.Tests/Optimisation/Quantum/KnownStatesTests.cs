using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class KnownStatesTests
{
    [Theory]
    [InlineData("new 0; t 0; cx 0 1; drop 0", "new 0; clean 0")]
    [InlineData("new 0; x 0; ccx 0 1 2; measure 0 m", "new 0; x 0; cx 1 2; m = true")]
    [InlineData("new 0; cx 1 0; cx 0 2", "new 0; cx 1 0; cx 0 2")]
    [InlineData("new 0; if c { x 0 }; cx 0 1", "new 0; if c { x 0 }; cx 0 1")]
    [InlineData("new 0; if c { x 0 } else { y 0 }; cz 1 0", "new 0; if c { x 0 } else { y 0 }; z 1")]
    public void ABasisStateDecidesWhatItControls(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, KnownStates.Run));
}
