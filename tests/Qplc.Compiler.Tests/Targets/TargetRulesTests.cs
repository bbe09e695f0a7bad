using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Targets;

public class TargetRulesTests
{
    [Theory]
    [InlineData("qdk", "if c { measure 0 m }", "m", "not written by one measurement")]
    [InlineData("qdk", "while true { }", "", "guard is a constant")]
    [InlineData("qiskit", "measure 0 m", "!m", "is computed")]
    [InlineData("qiskit", "measure 0 m", "m m", "is computed")]
    [InlineData("qiskit", "a = true", "", "there is an assignment")]
    [InlineData("qiskit", "swapat 0 1 2 #n", "", "run-time index")]
    [InlineData("qiskit", "call f", "", "there is a call")]
    [InlineData("qiskit", "if a&b { x 0 }", "", "not one bit")]
    [InlineData("qiskit", "while a|b { x 0 }", "", "not one bit")]
    [InlineData("ibm", "while a { x 0 }", "", "there is a loop")]
    [InlineData("ibm", "if a { x 0 } else { new 0 }", "", "more than gates")]
    [InlineData("ibm-expr", "if a { if b { x 0 } }", "", "more than gates")]
    [InlineData("ibm-expr", "if #n<3 { x 0 }", "", "not logic on bits")]
    [InlineData("ibm-expr", "measure 0 a; t = !a", "t", "is stored")]
    public void ACircuitForOpenQasmBreaksAStricterTarget(string name, string text, string result, string rule)
    {
        Sketch sketch = new();
        sketch.Routine("f", "");
        var placed = sketch.Placed(text, width: 3, result);
        var target = Target.All.Single(each => each.Name == name);
        Assert.Null(TargetRules.FindViolation(placed, Target.OpenQasm3));
        Assert.Contains(rule, TargetRules.FindViolation(placed, target));
    }

    [Theory]
    [InlineData("abort", "was not lowered")]
    [InlineData("h 2", "not declared")]
    [InlineData("cx 1 1", "repeats a qubit")]
    public void SomeCircuitsSuitNoTarget(string text, string rule)
    {
        var placed = new Sketch().Placed(text, width: 2);
        Assert.All(Target.All, target => Assert.Contains(rule, TargetRules.FindViolation(placed, target)));
    }
}
