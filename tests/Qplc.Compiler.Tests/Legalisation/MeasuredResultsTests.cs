using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation;

public class MeasuredResultsTests
{
    private static readonly string Toss = PassCheck.Toss("a");

    [Theory]
    [InlineData("a", "")]
    [InlineData("!a", "; new 0; if !a { x 0 }; measure 0 b1")]
    [InlineData("a false true", "; new 0; measure 0 b1; new 0; x 0; measure 0 b2")]
    [InlineData("a a", "; new 0; if a { x 0 }; measure 0 b1; new 0; if a { x 0 }; measure 0 b2")]
    public void AComputedBitGoesThroughASpareQubit(string result, string ending)
    {
        var lowered = PassCheck.Run(MeasuredResults.Run, Toss, width: 1, result);
        Assert.Equal(Toss + ending, SketchPrinter.Print(lowered.Body));
        Assert.Null(TargetRules.FindViolation(lowered, Target.Qdk));
    }

    [Fact]
    public void TheSpareIsNeverAnOutput()
    {
        var lowered = PassCheck.Run(MeasuredResults.Run, Toss, width: 1, result: "!a", outputs: "0");
        Assert.EndsWith("new 1; if !a { x 1 }; measure 1 b1", SketchPrinter.Print(lowered.Body));
        Assert.Equal(2, lowered.Width);
    }
}
