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
    [InlineData("qiskit", "at 1 2 #n h 9", "", "run-time index")]
    [InlineData("qiskit", "call f", "", "there is a call")]
    [InlineData("qiskit", "if a&b { x 0 }", "", "not one bit")]
    [InlineData("qiskit", "while a|b { x 0 }", "", "not one bit")]
    [InlineData("ibm", "while a { x 0 }", "", "there is a loop")]
    [InlineData("ibm", "if a { x 0 } else { new 0 }", "", "more than gates")]
    [InlineData("ibm-expr", "if a { if b { x 0 } }", "", "more than gates")]
    [InlineData("ibm-expr", "if #n<3 { x 0 }", "", "not logic on bits")]
    [InlineData("ibm-expr", "measure 0 a; t = !a", "t", "is stored")]
    [InlineData("braket", "ch 0 1", "", "there is a ch")]
    [InlineData("braket", "h 0; new 0", "", "without being measured")]
    [InlineData("braket", "measure 1 a; h 0; if a { measure 0 a }; new 0", "", "without being measured")]
    [InlineData("braket", "measure 1 a; while a { new 0; h 0; measure 1 a }", "", "without being measured")]
    [InlineData("braket", "measure 0 a; if a { measure 1 b }", "", "unwritten")]
    [InlineData("braket", "measure 0 a; while a { measure 1 b }", "", "unwritten")]
    [InlineData("openqasm2", "measure 0 a; if a { swap 1 2 }", "", "there is a swap")]
    [InlineData("openqasm2", "measure 0 a; if a { measure 1 a; x 2 }", "", "more than gates")]
    [InlineData("openqasm2", "measure 0 a; measure 1 a", "", "measured twice")]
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
    [InlineData("new 0; h 0; measure 0 a; new 0")]
    [InlineData("measure 1 a; while a { new 0; h 0; measure 0 a }")]
    [InlineData("measure 1 a; h 0; if a { measure 0 b } else { measure 0 b }; new 0")]
    public void BraketMayResetAQubitThatEveryPathHasMeasured(string text) =>
        Assert.Null(TargetRules.FindViolation(new Sketch().Placed(text, width: 2), Target.Braket));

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
