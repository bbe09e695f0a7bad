using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Optimisation.Quantum;

public class StaircaseFlatteningTests
{
    private const int Long = 30;

    [Theory]
    [InlineData("measure # m")]
    [InlineData("x #; t #; if c { x # }; measure # m")]
    [InlineData("drop #")]
    public void ChecksRunTogetherIfNoPhaseErrorCanBeSeen(string ending)
    {
        var flattened = Sketch.After(Checks(Long, ending), StaircaseFlattening.Run);
        Assert.StartsWith("cx 0 100; cx 1 100; measure 100 s; cx 2 101; cx 1 101;", flattened);
    }

    [Theory]
    [InlineData("h #; measure # m")]
    [InlineData("if c { h # }; measure # m")]
    [InlineData("cx 99 #; measure # m")]
    [InlineData("x #")]
    public void TheOrderStaysIfAPhaseErrorCouldBeSeen(string ending) => AssertUnchanged(Checks(Long, ending));

    [Fact]
    public void TheOrderStaysIfLittleWouldBeGained() => AssertUnchanged(Checks(5, "measure # m"));

    private static void AssertUnchanged(string circuit) =>
        Assert.Equal(circuit, Sketch.After(circuit, StaircaseFlattening.Run));

    /// <param name="ending">What then happens to each data qubit, which is written as #.</param>
    private static string Checks(int count, string ending)
    {
        var checks = Enumerable.Range(0, count).Select(Check);
        var endings = Enumerable.Range(0, count + 1).Select(i => ending.Replace("#", $"{i}"));
        return string.Join("; ", checks.Concat(endings));

        static string Check(int i) => $"cx {i} {100 + i}; cx {i + 1} {100 + i}; measure {100 + i} s";
    }
}
