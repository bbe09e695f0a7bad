namespace Qplc.Compiler.Tests.Circuits;

/// <summary>Other tests trust this simulator, so it is held to distributions that are plain to see.</summary>
public class SketchSimulatorTests
{
    [Theory]
    [InlineData("new 0; new 1; h 0; cx 0 1; measure 0 a; measure 1 b", "[00, 0.5] [11, 0.5]")]
    [InlineData("new 0; h 0; measure 0 a; if a { abort }; measure 1 b", "[01, 0.5] [abort, 0.5]")]
    [InlineData(
        "new 0; a = true; while a { b = !b; h 0; measure 0 a }",
        "[00, 0.333333333] [01, 0.666666667]"
    )]
    public void ItGivesTheKnownDistribution(string text, string expected)
    {
        var outcomes = SketchSimulator.Outcomes(new Sketch().Placed(text, width: 2, result: "a b"));
        Assert.Equal(expected, string.Join(' ', outcomes));
    }
}
