using Qplc.Runtime.Interpretation;
using static Qplc.Runtime.Tests.Interpretation.Programs;

namespace Qplc.Runtime.Tests.Interpretation;

public sealed class CutOffTests
{
    /// <summary>Makes k or more nested calls with probability 2^-k.</summary>
    private const string NestedCalls = """
        proc f :: () -> b : bit { if toss() then { _ = f(); b = tt } else { b = ff } }
        """;

    private const string MutualTailCalls = """
        proc even :: a : bit, b : bit -> a : bit, b : bit { if toss() then { (a, b) = odd(b, a) } }
        proc odd :: a : bit, b : bit -> a : bit, b : bit { if toss() then { p = even(a, b); (a, b) = p } }
        r = even(tt, ff)
        """;

    /// <summary>The loop's body runs k or more times with probability 2^-k.</summary>
    [Theory]
    [InlineData("v = 0", "v = s(v)", 4)]
    [InlineData("v = 2", "v = s(s(v))", 1)]
    [InlineData("v = 0", "v = v + 1", 4)]
    [InlineData("v = 1", "v = v * 2", 2)]
    [InlineData("v = []", "discard v; v = new qbit[4]", 1)]
    [InlineData("proc next :: n : Nat -> m : Nat { m = n + 2 } v = 0", "v = next(v)", 2)]
    [InlineData("v = []", "v = toss() :: v", 4)]
    [InlineData("v = []; item = [tt, ff, tt, ff, tt]", "v = copy item :: v", 4)]
    [InlineData("v = leaf", "v = node(copy v, v)", 4)]
    [InlineData("v = leaf", "v = node(leaf, v)", 4)]
    [InlineData("v = rose([])", "v = rose([rose([]), v])", 3)]
    [InlineData("v : mu X. I + X + X = fold left ()", "v = fold right right v", 4)]
    public void CutsWhenASizePassesTheBound(string start, string grow, int firstIterationCut)
    {
        var source = $"{start}; more = toss(); while more do {{ {grow}; discard more; more = toss() }}";
        var report = Run(source, new CutOff(Bound: 3));
        Assert.Equal(Math.Pow(0.5, firstIterationCut), report.Overflow, Tolerance);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void AllowsOneMoreActiveCallThanTheBound(int bound)
    {
        var report = Run($"{NestedCalls} b = f()", new CutOff(bound));
        Assert.Equal(Math.Pow(0.5, bound + 1), report.Overflow, Tolerance);
    }

    [Fact]
    public void CountsACallThatATailCallBegan()
    {
        var source = NestedCalls + " proc start :: () -> b : bit { b = f() } b = start()";
        Assert.Equal(0.125, Run(source, new CutOff(Bound: 2)).Overflow, Tolerance);
    }

    [Theory]
    [InlineData(MutualTailCalls)]
    [InlineData("more = toss(); while more do { discard more; more = toss() }")]
    public void LimitsIterationsOnlyWhenAsked(string source)
    {
        var unlimited = Run(source, new CutOff(Bound: 0));
        Assert.Equal(0, unlimited.Overflow);

        var limited = Run(source, new CutOff(Bound: 2, LimitsIterations: true));
        Assert.Equal(0.125, limited.Overflow, Tolerance);
    }

    [Theory]
    [InlineData("l = []; repeat 50 do { l = tt :: l }; b = toss()")]
    [InlineData("b = toss(); n = 50; m = s(s(7)); l = [toss(), tt, toss()]; t = rose([rose([rose([])])])")]
    public void SparesStaticDataAndLiterals(string source) =>
        Assert.Equal(1, Run(source, new CutOff(Bound: 1)).Halt, Tolerance);

    [Theory]
    [InlineData("n = 0; for i in 0..6 do { if toss() then { n = n + 2 ^ i } }")]
    [InlineData("proc square :: n : Nat -> m : Nat { m = n * n } b = toss(); n = square(9)")]
    [InlineData("b = toss(); l = new qbit[9]; n = #l")]
    public void SparesNumbersWhoseRangeTheCompilerCanWorkOut(string source) =>
        Assert.Equal(1, Run(source, new CutOff(Bound: 1)).Halt, Tolerance);

    [Fact]
    public void HoldsANumberThatARecursionGrows()
    {
        var source =
            "proc f :: n : Nat -> m : Nat { if toss() then { m = f(n + 1) } else { m = n } } m = f(0)";
        Assert.Equal(0.125, Run(source, new CutOff(Bound: 2)).Overflow, Tolerance);
    }

    [Fact]
    public void CutsStaticDataThatGrowsForEver()
    {
        var report = Run("n = 0; b = tt; while b do { n = s(n) }", new CutOff(Bound: 8));
        Assert.Equal(1, report.Overflow);
    }
}
