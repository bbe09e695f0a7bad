using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation.Logic;

public class NestedLoweringTests
{
    [Fact]
    public void AConjunctionBecomesNestedBranches()
    {
        var lowered = Lower($"{PassCheck.Toss("a b")}; t = a&b; if t {{ h 0 }}", result: "");
        Assert.Equal(
            $"{PassCheck.Toss("b1 b2")}; if b1 {{ if b2 {{ h 0 }} }}",
            SketchPrinter.Print(lowered.Body)
        );
    }

    [Fact]
    public void ALoopMeasuresStraightIntoItsGuard()
    {
        var lowered = Lower("new 0; a = true; while a { h 0; measure 0 a }", result: "");
        var loop = lowered.Body.OfType<Loop>().Single();
        Assert.Equal("while b1 { h 0; measure 0 b1 }", SketchPrinter.Print([loop]));
    }

    [Theory]
    // A counter, under a guard that needs a bit of its own.
    [InlineData("#n = 0; while a&#n<3 { h 0; measure 0 a; #n = #n+1 }", "a #n==1 #n==2 #n==3")]
    // Two flags that trade places, so that one goes through a spare.
    [InlineData("p = true; q = false; while a { t = p; p = q; q = t; h 0; measure 0 a }", "p q")]
    // The guard's old value is read after the new one is measured.
    [InlineData("new 1; while a { h 0; measure 0 m; if a { x 1 }; a = m }; measure 1 k", "k")]
    // A bit that an earlier iteration measured says nothing about this iteration's path.
    [InlineData(
        "#n = 0; m = false; while #n<2 { m = false; if a { x 0; measure 0 m }; a = !a; #n = #n+1 }",
        "a m"
    )]
    public void ALoopCarriesItsRegisters(string text, string result)
    {
        var lowered = Lower($"{PassCheck.Toss("a")}; {text}", result);
        Assert.Single(lowered.Body.OfType<Loop>());
    }

    private static PlacedCircuit Lower(string text, string result)
    {
        var lowered = PassCheck.Run(NestedLowering.Run, text, width: 2, result);
        Assert.Null(TargetRules.FindViolation(lowered, Target.Qiskit));
        return lowered;
    }
}
