using Qplc.Compiler.Targets;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Numbers;

public class ArithmeticTests
{
    [Theory]
    [InlineData("x = a + b")]
    [InlineData("x = a - b")]
    [InlineData("x = (a + 1) * (b + 2) - 2")]
    [InlineData("x = a div b; y = a % b")]
    [InlineData("x = a div 3; y = (a + 5) % 3; z = 20 div (b + 1)")]
    [InlineData("x = a ^ b; y = 2 ^ a; z = b ^ 3; w = 3 ^ b")]
    [InlineData("x = a < b; y = a == b + 2; z = 2 * b >= a; w = a != 3")]
    [InlineData("x = (a < 3) != (b > 1 || a == 7) && !(a == b)")]
    [InlineData("x = (a, [b, 1]) == (b, [a, 1])")]
    [InlineData("l = []; repeat b do { l = a :: l } x = l == [1, 1]")]
    [InlineData("x = 0; for i in b..a do { x = x + i }")]
    [InlineData("x = (a + b) - a")]
    public void MeasuredOperandsGiveWhatTheInterpreterDoes(string statement) =>
        Verify($"a = roll(3); b = roll(2); {statement}; new qbit q; if a + b > 4 then {{ q *= X }}");

    [Fact]
    public void AProductIsOneExpressionOfTheWidthThatItsRangeNeeds()
    {
        var file = Verified("a = roll(3); b = roll(2); x = a * b; output x", Target.OpenQasm3);
        Assert.Matches(@"uint\[5\] \w+ = 0;", file);
        Assert.Matches(@" = uint\[5\]\(\w+\) \* uint\[5\]\(\w+\);", file);
        Assert.DoesNotContain("while", file);
    }

    [Fact]
    public void BitsTimesPowersOfTwoNeedNoArithmetic()
    {
        foreach (var target in Target.All)
        {
            var file = Compiled("r = roll(32)", target);
            Assert.Equal(32, Count(file, "measure"));
            Assert.DoesNotContain("if", file);
        }
    }

    [Theory]
    [InlineData("if a >= b then { x = a - b } else { x = b - a }")]
    [InlineData("x = 0; if b != 0 then { x = a div b }")]
    [InlineData("l = [4, 5, 6]; x = 0; if a < #l then { x = l[a] }")]
    [InlineData("while a > 0 && toss() do { a = a - 1 }")]
    [InlineData("l = [1, 2, 3]; while a < #l && l[a] != 2 do { a = a + 1 }")]
    [InlineData("do { r = roll(2) } while r >= 3; l = [4, 5, 6]; x = l[r]")]
    public void AComparisonRulesOutTheAbort(string statement)
    {
        var file = Verified($"a = roll(3); b = roll(2); {statement}", Target.OpenQasm3);
        Assert.DoesNotContain("abort", file);
    }

    [Theory]
    [InlineData("n = 0; while n < 12 && toss() do { n = n + 1 }")]
    [InlineData("n = 0; go = tt; while go do { n = n + 3; go = n <= 40 && toss() }")]
    [InlineData("n = 0; k = 0; while n < 12 && toss() do { n = n + 1; k = k + 2 }")]
    public void AGuardedCounterNeedsNoBound(string text) => Verify(text);

    [Theory]
    [InlineData("n = 0; while n < 1000 && toss() do { n = n + 1 }")]
    [InlineData("n = 0; while toss() do { if n < 1000 then { n = n + 1 } }")]
    [InlineData("n = 0; while toss() do { n = (n + 1) % 1000 }")]
    [InlineData("n = 0; while n < 600 do { if toss() || toss() then { n = n + 300 } }")]
    public void ALargeGuardedCounterGetsTheWidthOfItsGuard(string text)
    {
        var file = Verified(text, Target.OpenQasm3);
        Assert.Contains("uint[10] n", file);
        Assert.DoesNotContain("overflow", file);
    }

    [Fact]
    public void ALoopIsNotPeeledWhileARangeDecidesItsCondition()
    {
        var file = Verified("n = 0; while n < 20 do { if toss() then { n = n + 1 } }", Target.OpenQasm3);
        Assert.Equal(1, Count(file, "measure"));
    }

    [Fact]
    public void AGuardedCounterKeepsItsRoomWhileAnotherNumberIsHeldToTheBound()
    {
        const string Text =
            "n = 0; tries = 0; while n < 20 do { tries = tries + 1; if toss() then { n = n + 1 } }";
        var file = Compiled(Text, Target.OpenQasm3);
        Assert.Contains("< 20;", file);
        Assert.Equal(1, Count(file, "overflowed = true"));
    }

    [Theory]
    [InlineData("n = 2; x = n - 3", 1009, "2 - 3 is below zero")]
    [InlineData("n = roll(2); x = n - 4", 1009, "(0 to 3) - 4 is below zero")]
    [InlineData("for i in 0..3 do { x = 6 div (2 - i) }", 1009, "divides by zero")]
    [InlineData("l = new qbit[2]; for i in 0..3 do { l[i] *= H }", 1009, "index 2 is past the end")]
    [InlineData("l = new qbit[2]; i = 1; l[i], l[1] *= CZ", 1009, "the same item")]
    [InlineData("n = 0; x = 1 / n", 1009, "not a finite real number")]
    [InlineData("n = 62; x = 2 ^ n", 1010, "2^62")]
    public void AFailureOnEveryRunIsAnError(string text, int code, string message)
    {
        var error = Refusal(text, Target.OpenQasm3);
        Assert.Equal(code, error.Code);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void AFailureOnSomeRunsIsAnAbort() => Verify("n = 2; x = 0; if toss() then { x = n - 3 }");

    [Fact]
    public void RandomExpressionsAgreeWithTheInterpreter()
    {
        string[] operators = ["+", "+", "-", "*", "div", "%"];
        string[] relations = ["<", "<=", "==", "!="];
        Random random = new(17);
        for (var trial = 0; trial < 30; trial++)
        {
            var test = $"{Number(2)} {relations[random.Next(relations.Length)]} {Number(2)}";

            // The outer branch keeps a certain abort from being an error.
            var text =
                $"a = roll(2); b = roll(2) + 1; x = 0; if toss() then {{ if {test} then {{ x = {Number(3)} }} else {{ x = {Number(1)} }} }}";
            Verified(text, Target.All[trial % Target.All.Length]);
        }

        string Number(int depth)
        {
            if (depth == 0 || random.Next(4) == 0)
                return random.GetItems(["a", "b", "a", "b", "1", "2", "5"], 1)[0];
            return $"({Number(depth - 1)} {operators[random.Next(operators.Length)]} {Number(depth - 1)})";
        }
    }
}
