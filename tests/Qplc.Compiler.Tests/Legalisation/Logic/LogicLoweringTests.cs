using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Tests.Legalisation.Logic;

/// <summary>What both lowerings must do. Each circuit starts with fair tosses into a, b and c.</summary>
public class LogicLoweringTests
{
    private const string Count = "#n = 0; if a { #n = #n+1 }; if b { #n = #n+1 }; if c { #n = #n+1 }";

    [Theory]
    [InlineData("t = a&b|!c", "a b c t")]
    [InlineData("t = a; if b { t = !t }; if c { t = !t }", "a b c t")]
    [InlineData("", "a a !a true false")]
    [InlineData("new 1; if a&!b { x 1 } else { if c { h 1 } }; measure 1 m", "a b c m")]
    [InlineData("new 1; h 1; m = false; if a { measure 1 m }; h 1; measure 1 k", "a m k")]
    [InlineData("new 1; x 1; if a { new 1 }; measure 1 m", "a m")]
    [InlineData("new 1; h 1; measure 1 m; if a { new 1 }; measure 1 k", "a m k")]
    [InlineData(Count, "a b c #n>=2 #n==1")]
    public void TheDistributionIsKeptAndTheTargetIsObeyed(string text, string result)
    {
        text = $"{PassCheck.Toss("a b c")}; {text}";
        var nested = PassCheck.Run(NestedLowering.Run, text, width: 3, result);
        Assert.Null(TargetRules.FindViolation(nested, Target.Qiskit));
        var flat = PassCheck.Run(Predication.Run, text, width: 3, result);
        Assert.Null(TargetRules.FindViolation(flat, Target.Ibm));
    }

    [Fact]
    public void ALongParityIsComputedAsItGoes()
    {
        var step = $"{PassCheck.Toss("a")}; if a {{ t = !t }}";
        var text = $"t = false; {string.Join("; ", Enumerable.Repeat(step, 7))}; new 1; y 1";
        var body = PassCheck.Run(Predication.Run, text, width: 2, result: "t").Body;
        Assert.Equal(8, body.OfType<Readout>().Count());
        Assert.Equal(StandardGate.Y, Assert.IsType<Apply>(body[^1]).Gate);
    }
}
