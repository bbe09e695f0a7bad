using Qplc.Compiler.Targets;
using Qplc.Verifier.Comparison;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Loops;

/// <summary>Loops whose comparisons take a size past the bound of 8, and limit it there.</summary>
public class GuardTests
{
    [Theory]
    [InlineData("l = []; n = 0; while n < 12 do { if toss() then { l = new qbit :: l; n = n + 1 } }")]
    [InlineData("l = []; n = 10; while n > 0 do { if toss() then { l = new qbit :: l; n = n - 1 } }")]
    [InlineData("l = []; n = 0; while n < 5 do { if toss() then { l = tt :: ff :: l; n = n + 1 } }")]
    [InlineData("l = []; while #l < 9 do { if toss() then { l = new qbit :: l } }")]
    [InlineData("l = []; while #l < 3 do { q = new qbit; if toss() then { l = q :: l } else { discard q } }")]
    [InlineData("k = 0; while 2 * k < 30 do { if toss() then { k = k + 1 } }")]
    public void AGuardedSizeNeedsNoOverflowCheck(string text)
    {
        foreach (var target in new[] { Target.OpenQasm3, Target.Qdk, Target.Qiskit })
            Assert.DoesNotContain("overflow", Verified(text, target));
    }

    [Theory]
    [InlineData("k = 0; while k * k + 1 < 200 do { if toss() then { k = k + 1 } }")]
    [InlineData("k = 0; while k div 2 < 50 && toss() do { k = k + 1 }")]
    [InlineData("k = 40; while k - 40 < 90 && toss() do { k = k + 1 }")]
    [InlineData("k = 0; while 2 ^ k < 1000 do { if toss() then { k = k + 1 } }")]
    [InlineData("k = 0; while toss() do { if 3 * k < 300 then { k = k + 1 } }")]
    [InlineData(
        "a = 0; b = 0; while a + b < 70 && a < b + 3 do { if toss() then { a = a + 1 } else { b = b + 1 } }"
    )]
    [InlineData("p = (0, ff); do { (k, _) = p; p = (k + 1, toss()); (k, d) = p } while k < 100 && !d")]
    [InlineData(
        "proc f :: k : Nat -> r : Nat { if k >= 100 || toss() then { r = k } else { r = f(k + 1) } } r = f(0)"
    )]
    public void AGuardReachesACounterThroughArithmeticPairsAndCalls(string text) =>
        Assert.DoesNotContain("overflow", Verified(text, Target.Qdk));

    [Fact]
    public void ACounterGetsNoMoreRoomThanItsScaledGuardLeaves()
    {
        const string Text = "k = 0; while 2 * k < 30 do { if toss() then { k = k + 1 } }";
        Assert.Contains("uint[4] k", Compiled(Text, Target.OpenQasm3));
    }

    [Fact]
    public void AListThatOnlySometimesFollowsACounterHasRoomToKeepPace()
    {
        const string Text = """
            l = []; n = 0;
            while n < 10 do { if toss() then { n = n + 1; if toss() then { l = tt :: l } } }
            """;
        Verified(Text, Target.Qdk);
    }

    [Theory]
    [InlineData("while n < 4 do { l = tt :: l; if toss() then { n = n + 1 } }")]
    [InlineData("while n < 4 do { if toss() then { n = n + 1 }; if toss() then { l = tt :: l } }")]
    [InlineData("while n < 1000 && toss() do { n = n + 1; l = tt :: l }")]
    public void AListThatNoNearGuardLimitsIsHeldToTheBound(string loop)
    {
        TestProgram program = new($"l = []; n = 0; {loop}");
        Assert.Equal(Verdict.Bounded, program.Verify(program.Compile(new() { Target = Target.Qdk })));
    }

    [Theory]
    [InlineData("a + b")]
    [InlineData("a * b")]
    [InlineData("(a + 1) * (b + 2) div 3")]
    [InlineData("a + 3 - b")]
    [InlineData("a div (b + 1)")]
    [InlineData("2 ^ b")]
    public void NarrowingAnOperandLosesNoValue(string formula)
    {
        var text = $$"""
            a = roll(3); b = roll(2); t = {{formula}};
            if t < 3 then { r = (a + 1, b + 1) } else { if t == 4 then { r = (a, b) } else { r = (b, a) } }
            """;
        Verified(text, Target.OpenQasm3);
    }

    [Theory]
    [InlineData("k = roll(2); x = 0.0; repeat k do { x = x + 0.5 } output x")]
    [InlineData("x = 0.0; n = 0; while n < 2 && toss() do { n = n + 1; x = x + 0.5 } output x")]
    [InlineData(
        "k = roll(2); x = 0.0; for i in 0..k do { x = x + 0.5 ^ i } new qbit q; q *= Ry(sqrt(x)); output q"
    )]
    public void AShortLoopIsUnrolledWhereAFloatWouldBeRefused(string text)
    {
        Verified(text, Target.OpenQasm3);
        Verified(text, Target.Qdk);
    }

    [Theory]
    [InlineData("p = (0, ff); do { (k, _) = p; p = (k + 1, toss()); (k, d) = p } while !d; output k")]
    [InlineData("n = 0; do { k = n + 20; n = n + 1 } while toss(); output k")]
    public void AWarningNeverNamesATemporary(string text)
    {
        var warnings = Pipeline.Compile(Program(text).Core, new()).Warnings;
        Assert.Contains(warnings, warning => warning.Message.Contains("keeps growing"));
        Assert.All(warnings, warning => Assert.DoesNotContain("%", warning.Message));
    }
}
