using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation.Logic;

/// <summary>Each circuit starts with a fair toss of qubit 0 into a, which is printed as b1.</summary>
public class PredicationTests
{
    [Theory]
    // The other runs leave the qubit in |0⟩, so the outcome is already its own path condition.
    [InlineData(
        "if a { new 1; h 1; measure 1 m; if m { x 0 } }",
        "",
        "new 1; if b1 { h 1 }; measure 1 b2; if b2 { x 0 }"
    )]
    // The other runs need the qubit unmeasured, so a copy is measured.
    [InlineData("new 1; h 1; if a { measure 1 m }", "1", "new 1; h 1; new 0; if b1 { cx 1 0 }; measure 0 b2")]
    // Neighbouring gates share a branch.
    [InlineData("if a { x 0; h 0 } else { z 0 }", "", "if b1 { x 0; h 0 }; if !b1 { z 0 }")]
    public void OnlyGatesStayConditional(string before, string outputs, string after)
    {
        var flat = Lower(before, result: "", outputs);
        Assert.Equal($"{PassCheck.Toss("b1")}; {after}", SketchPrinter.Print(flat.Body));
    }

    [Fact]
    public void AConjunctionTakesOneSpareQubit()
    {
        var flat = Lower("new 1; h 1; measure 1 b", result: "a&b");
        Assert.EndsWith(
            "new 0; if b1 { h 0 }; if b2 { z 0 }; if b1 { h 0 }; measure 0 b3",
            SketchPrinter.Print(flat.Body)
        );
    }

    [Fact]
    public void OnlyTheFirstStopOfARunCounts()
    {
        var flat = Lower("if a { overflow }; new 1; h 1; measure 1 b; if b { abort }", result: "b");
        Assert.Equal(
            "[0, 0.25] [abort, 0.25] [overflow, 0.5]",
            string.Join(' ', SketchSimulator.Outcomes(flat))
        );
    }

    private static PlacedCircuit Lower(string text, string result, string outputs = "")
    {
        var flat = PassCheck.Run(
            Predication.Run,
            $"{PassCheck.Toss("a")}; {text}",
            width: 2,
            result,
            outputs
        );
        Assert.Null(TargetRules.FindViolation(flat, Target.Ibm));
        return flat;
    }
}
