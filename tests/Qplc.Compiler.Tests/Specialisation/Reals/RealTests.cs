using Qplc.Compiler.Targets;
using Qplc.Verifier.Comparison;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Reals;

public class RealTests
{
    private const string Plus = "new qbit p, r; p *= H; r *= Ry(1); ";
    private const string Walk =
        "x = 0.1; step = 1.0; repeat 3 do { if toss() then { x = x + step } else { x = x - step } step = step * 0.7 } ";

    [Theory]
    [InlineData("r *= Rx(x)")]
    [InlineData("p, r *= ctrl Ry(9 * x + n)")]
    [InlineData("p, r *= ctrl inv U(x, n, 0.3)")]
    [InlineData("p, r *= Ryy(-x)")]
    [InlineData("r *= Rz(x * n)")]
    [InlineData("r *= Rx(sin(x) + sqrt(n))")]
    [InlineData("r *= Rx(1 / (n + 1))")]
    [InlineData("if x < n / 2 then { r *= X }")]
    [InlineData("y = sqrt(x); r *= Rx(y)")]
    [InlineData("y = x / n; r *= Rx(y)")]
    [InlineData("if toss() then { if toss() then { x = x + 2 } } r *= Rx(x)")]
    [InlineData("l = [0.5, x, 2.5]; r *= Rx(l[n])")]
    public void AMeasuredRealActsAsInTheInterpreter(string statement) =>
        Verify($"{Plus} {Walk} n = roll(2); {statement}; output p, r");

    [Fact]
    public void AMeasuredRealIsAResultToTheLastDigit() =>
        Verify($"{Walk} y = [x * roll(2), sin(x), -1e-9, 2.0]");

    [Fact]
    public void AMeasuredRealIsAFloatWhereThereIsOne()
    {
        var text = $"{Plus} {Walk} r *= Rx(x); output p, r";
        Assert.Contains("float[64] ", Compiled(text, Target.OpenQasm3));
        Assert.DoesNotContain("float", Compiled(text, Target.Qdk));
    }

    [Theory]
    [InlineData("r *= Rx(cos(n) + 0.1)")]
    [InlineData("if cos(n) < 0.5 then { r *= X }")]
    public void AFunctionOfAMeasuredNumberGoesByCasesSoThatTheQdkRunsIt(string statement)
    {
        var file = Verified($"{Plus} n = roll(2); {statement}; output p, r", Target.OpenQasm3);
        Assert.DoesNotContain("cos(", file);
    }

    [Fact]
    public void AMeasuredPhaseIsTheRotationThatTheQdkLowers()
    {
        var file = Verified($"{Plus} n = roll(2); p, r *= ctrl P(n / 3)", Target.Qdk);
        Assert.Equal(3, Count(file, "rz("));
        Assert.DoesNotContain("p(", file);
    }

    [Theory]
    [InlineData("if toss() then { r *= Rx(n / 3) }")]
    [InlineData("k = 6 div n; r *= Rx(k / 3)")]
    public void TheQdkGetsNoComputedAngleUnderABranch(string statement) =>
        Assert.DoesNotContain("float", Verified($"{Plus} n = roll(2); {statement}; output p, r", Target.Qdk));

    [Fact]
    public void ASumOverBitsIsOneRotationForEachBit()
    {
        var file = Compiled("new qbit r; n = roll(30); r *= Rx(n / 1000); output r", Target.Ibm);
        Assert.Equal(30, Count(file, "measure"));
        Assert.Equal(30, Count(file, "rx("));
    }

    /// <summary>With a linear angle the number gets 62 bits, whose values could not be listed.</summary>
    [Theory]
    [InlineData("while toss() do { n = 2 * n; r *= Rx(sqrt(n)) }")]
    [InlineData("while toss() do { n = 2 * n } r *= Rx(ln(n))")]
    [InlineData("while n < 1000000 && toss() do { n = 3 * n } x = sqrt(n); r *= Rx(x)")]
    public void AWideCounterIsHeldToTheBoundIfItsValuesMustBeListed(string statements)
    {
        var program = Program($"new qbit r; n = 1; {statements}; output r");
        foreach (var target in Target.All)
        {
            var file = program.Compile(new() { Target = target, Bound = 4 });
            var result = Verification.Of(program.Core, new("test.qasm", file.Text), new());
            Assert.Equal(Verdict.Bounded, result.Verdict);
        }
    }

    [Fact]
    public void AWideNumberThatNoLoopMadeIsNeverCutShort() =>
        Assert.Equal(1007, Refusal("new qbit r; n = roll(30); r *= Rx(sqrt(n))", Target.Qdk).Code);

    [Fact]
    public void ALoopCarriesARealOnlyInAFloat()
    {
        const string Text = "new qbit r; x = 0.5; while toss() do { x = -x; r *= Rx(x + 1) } output r";
        Verified(Text, Target.OpenQasm3);
        Verified(Text, Target.Qdk);
        Assert.Equal(1007, Refusal(Text, Target.Qiskit).Code);
    }
}
