using Qplc.Language;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Runtime.Tests.Interpretation;

public sealed class InterpreterTests
{
    private const string Prelude = """
        data Tree = leaf | node(Tree, Tree);
        data Rose = rose(List(Rose));
        proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }
        """;

    private const string Mutual = """
        proc even :: a : bit, b : bit -> a : bit, b : bit { if toss() then { (a, b) = odd(b, a) } }
        proc odd :: a : bit, b : bit -> a : bit, b : bit { if toss() then { p = even(a, b); (a, b) = p } }
        r = even(tt, ff)
        """;

    /// <summary>The loop's body runs more than k times with probability 2^-(k+1).</summary>
    [Theory]
    [InlineData("v = 0", "v = s(v)", 4)]
    [InlineData("v = 2", "v = s(s(v))", 1)]
    [InlineData("v = []", "v = toss() :: v", 4)]
    [InlineData("v = []; item = [tt, ff, tt, ff, tt]", "v = copy item :: v", 4)]
    [InlineData("v = leaf", "v = node(copy v, v)", 4)]
    [InlineData("v = leaf", "v = node(leaf, v)", 4)]
    [InlineData("v = rose([])", "v = rose([rose([]), v])", 3)]
    [InlineData("v : mu X. I + X + X = fold left ()", "v = fold right right v", 4)]
    public void CutsWhenASizePassesTheBound(string start, string grow, int firstRoundCut) =>
        Assert.Equal(Math.Pow(0.5, firstRoundCut), Run($"{start}; {Loop(grow)}", new(3)).Overflow, 1e-12);

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void AllowsOneMoreActiveCallThanTheBound(int bound)
    {
        var source = "proc f :: () -> b : bit { if toss() then { _ = f(); b = tt } else { b = ff } } b = f()";
        Assert.Equal(Math.Pow(0.5, bound + 1), Run(source, new(bound)).Overflow, 1e-12);
    }

    [Fact]
    public void CountsACallThatATailCallBegan()
    {
        var source = """
            proc f :: () -> b : bit { if toss() then { _ = f(); b = tt } else { b = ff } }
            proc start :: () -> b : bit { b = f() }
            b = start()
            """;
        Assert.Equal(0.125, Run(source, new(2)).Overflow, 1e-12);
    }

    [Theory]
    [InlineData(Mutual)]
    [InlineData("more = toss(); while more do { discard more; more = toss() }")]
    public void LimitsRoundsOnlyWhenAsked(string source)
    {
        Assert.Equal(0, Run(source, new(0)).Overflow);
        Assert.Equal(0.125, Run(source, new(2, LimitsRounds: true)).Overflow, 1e-12);
    }

    [Fact]
    public void ExchangingTheHalvesOfAResultIsNoTailCall()
    {
        var source =
            "proc f :: () -> a : bit, b : bit { if toss() then { (b, a) = f() } else { a = tt; b = ff } } r = f()";
        Assert.Equal(
            2.0 / 3,
            Run(source).Outcomes.Single(outcome => outcome.Key == "r = (tt, ff)").Probability,
            1e-12
        );
        Assert.Equal(0.25, Run(source, new(1)).Overflow, 1e-12);
    }

    [Fact]
    public void MutualTailCallsNeedNoFrame() =>
        Assert.Equal(
            1,
            Run("proc f :: () -> b : bit { b = g() } proc g :: () -> b : bit { b = f() } b = f()").Diverge
        );

    [Theory]
    [InlineData("l = []; repeat 50 do { l = tt :: l }; b = toss()")]
    [InlineData("b = toss(); n = 50; m = s(s(7)); l = [toss(), tt, toss()]; t = rose([rose([rose([])])])")]
    public void SparesStaticDataAndLiterals(string source) =>
        Assert.Equal(1, Run(source, new(1)).Halt, 1e-12);

    [Fact]
    public void CutsStaticDataThatGrowsForEver() =>
        Assert.Equal(1, Run("n = 0; b = tt; while b do { n = s(n) }", new(8)).Overflow);

    [Fact]
    public void AnIndexedProcedureCountsItsTailCallsAndForgetsThem() =>
        Assert.Equal(
            0.75 * 0.75,
            Run(
                "proc f^2 :: () -> b : bit { if toss() then { b = f() } else { b = ff } } a = f(); b = f()"
            ).Halt,
            1e-12
        );

    [Fact]
    public void AVariableOutlivesItsLastMentionInALoop()
    {
        var source = """
            new qbit q; b = tt; n = 3;
            while b do { q *= X; case n of { zero -> n = 0; discard b; b = ff | s(m) -> n = m } }
            b' = measure q
            """;
        Assert.Equal("b = ff, b' = ff, n = 0", Run(source).Outcomes.Single().Key);
    }

    [Theory]
    [InlineData("repeat 1000000000 do { new qbit q; discard q }")]
    [InlineData("proc f :: () -> n : Nat { n = s(f()) } n = f()")]
    public void StopsAtTheStepLimit(string source) => Assert.Equal(1, Run(source).Unresolved);

    [Fact]
    public void RefusesAResultTooLargeToPrint() =>
        AssertLimit("t = leaf; repeat 60 do { t = node(copy t, t) }");

    [Fact]
    public void RefusesAGateTooLargeToApply()
    {
        var doublings = Enumerable.Range(0, 60).Select(i => $"gate G{i + 1} q {{ q *= G{i}; q *= G{i} }}");
        AssertLimit($"gate G0 q {{ q *= H }} {string.Join(' ', doublings)} new qbit q; q *= G60");
    }

    private static void AssertLimit(string source) =>
        Assert.Equal(
            Severity.Limit,
            Assert.Throws<DiagnosticException>(() => Run(source)).Diagnostic.Severity
        );

    private static string Loop(string body) =>
        $"more = toss(); while more do {{ {body}; discard more; more = toss() }}";

    private static Report Run(string source, CutOff cutOff = null)
    {
        var program = Frontend.Elaborate(
            new("test.qpl", $"{Prelude}\n{source}"),
            new Dictionary<string, string>()
        );
        return new Interpreter(program, new(MaxSteps: 200_000) { CutOff = cutOff }).Run();
    }
}
