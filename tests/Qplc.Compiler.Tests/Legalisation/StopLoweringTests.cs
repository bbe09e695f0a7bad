using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Legalisation;

public class StopLoweringTests
{
    private static readonly string Toss = PassCheck.Toss("a");

    [Theory]
    [InlineData("if a { abort }; x 0", "if a { aborted = true }; if !aborted { x 0 }")]
    [InlineData(
        "while a { h 0; measure 0 a; if a { abort }; x 0 }",
        "while a && !aborted { h 0; measure 0 a; if a { aborted = true }; if !aborted { x 0 } }"
    )]
    public void AllThatCouldFollowAStopTestsItsFlag(string before, string after)
    {
        var lowered = PassCheck.Run(StopLowering.Run, $"{Toss}; {before}", width: 1, result: "a");
        Assert.Equal($"aborted = false; {Toss}; {after}", SketchPrinter.Print(lowered.Body));
        Assert.Equal(1, lowered.Circuit.Layout.AbortBit);
    }

    [Theory]
    [InlineData("h 0; measure 0 a; if a { abort }", "h 0; measure 0 a; if a { aborted = true }")]
    [InlineData("while a { x 0 }; x 0", "if !aborted { while a { x 0 } }; x 0")]
    [InlineData("#n = #n+1", "if !aborted { #n = #n + 1 }")]
    [InlineData("overflow", "if !aborted { overflowed = true }")]
    public void AStoppedRunGoesOnOnlyThroughWhatIsHarmless(string before, string after)
    {
        var text = $"#n = 0; {Toss}; if a {{ abort }}; {before}";
        var lowered = PassCheck.Run(StopLowering.RunWithFewTests, text, width: 1, result: "a");
        Assert.EndsWith($"if a {{ aborted = true }}; {after}", SketchPrinter.Print(lowered.Body));
    }

    [Fact]
    public void AQubitThatOnlyTheOtherRunsResetIsResetAtTheStart()
    {
        var text = $"{Toss}; if a {{ abort }} else {{ new 1 }}; h 1";
        var lowered = PassCheck.Run(StopLowering.RunWithFewTests, text, width: 2);
        Assert.StartsWith("new 1; aborted = false", SketchPrinter.Print(lowered.Body));
    }

    [Fact]
    public void OnlyTheFirstStopOfARunCounts()
    {
        var text = $"{PassCheck.Toss("a b")}; if a {{ overflow }}; if b {{ abort }}; x 0";
        var lowered = PassCheck.Run(StopLowering.Run, text, width: 1);
        Assert.EndsWith("if !overflowed && !aborted { x 0 }", SketchPrinter.Print(lowered.Body));
        Assert.Equal(0.25, SketchSimulator.Outcomes(lowered)["abort"]);
    }

    [Fact]
    public void TheFinalMeasurementsStayOutsideAnyBranch()
    {
        var text = $"{Toss}; if a {{ abort }}; new 1; h 1; measure 1 m";
        var printed = SketchPrinter.Print(PassCheck.Run(StopLowering.Run, text, width: 2, result: "m").Body);
        Assert.StartsWith("new 1; aborted = false", printed);
        Assert.EndsWith("if !aborted { new 1; h 1 }; measure 1 m", printed);
    }

    [Fact]
    public void AnUnreachableStopNeedsNoFlag()
    {
        var lowered = PassCheck.Run(StopLowering.Run, "if a { unreachable }; new 0", width: 1);
        Assert.Equal("if a {  }; new 0", SketchPrinter.Print(lowered.Body));
        Assert.Empty(lowered.Circuit.Result);
    }

    [Fact]
    public void ARoutineReturnsItsFlag()
    {
        Sketch sketch = new();
        sketch.Routine("f", "measure 0 r; if r { overflow }", inputs: "0", results: "r");
        var lowered = StopLowering.Run(sketch.Placed("call f 0 gives b; x 0", width: 1), sketch.Names);
        CircuitValidator.Check(lowered);
        Assert.Equal(
            "overflowed = false; call f 0 gives b,overflowed; if !overflowed { x 0 }",
            SketchPrinter.Print(lowered.Body)
        );
        var routine = lowered.Body.Routines().Single();
        Assert.Equal("measure 0 r; if r { overflowed = true }", SketchPrinter.Print(routine.Body));
    }
}
