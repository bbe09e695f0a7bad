using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class EarlyMeasurementTests
{
    [Theory]
    [InlineData("h 0; t 0; measure 0 m; drop 0", "h 0; measure 0 m; drop 0")]
    [InlineData("h 0; cx 0 1; h 1; drop 0 1", "drop 0; drop 1")]
    [InlineData("h 0; cx 0 1; measure 0 m; drop 0", "h 0; measure 0 m; drop 0; if m { x 1 }; m = m")]
    [InlineData("cx 0 1; measure 1 m; drop 1", "cx 0 1; measure 1 m; drop 1")]
    [InlineData("cx 0 1; drop 1", "cx 0 1; drop 1")]
    [InlineData("cx 0 1; h 0; measure 0 m; drop 0", "cx 0 1; h 0; measure 0 m; drop 0")]
    [InlineData("if c { h 0; cx 0 1 }; drop 0", "if c { h 0; cx 0 1 }; drop 0")]
    public void KeepsOnlyWhatAnOutcomeCanShow(string before, string after) =>
        Assert.Equal(after, Sketch.After(before, EarlyMeasurement.Run));
}
