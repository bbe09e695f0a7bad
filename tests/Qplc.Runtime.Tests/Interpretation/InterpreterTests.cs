using Qplc.Language.Diagnostics;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Resources;
using static Qplc.Runtime.Tests.Interpretation.Programs;

namespace Qplc.Runtime.Tests.Interpretation;

public sealed class InterpreterTests
{
    /// <summary>A walk along the list for each index would take millions of steps.</summary>
    /// <summary>The correction undoes what the outcome did, so one branch is left.</summary>
    [Fact]
    public void BranchesMergeAsSoonAsTheirOutcomeIsForgotten()
    {
        var source = """
            new qbit q, a; q *= Ry(1); q, a *= CNOT; a *= H;
            if measure a then { q *= Z };
            repeat 400 do { q *= S };
            q *= Ry(-1); b = measure q
            """;
        Interpreter interpreter = new(Language.Frontend.Elaborate(new("test.qpl", source)), new());
        Assert.Equal("b = ff", Assert.Single(interpreter.Run().Outcomes).Key);

        // An iteration is a test, a gate and a jump, which come to 7 steps. Two branches would take 14.
        Assert.InRange(interpreter.Steps, 400 * 7, 400 * 8);
    }

    [Fact]
    public void IndexingAndArithmeticTakeAFewStepsEach()
    {
        var source = """
            l = [i for i in 0..2000];
            for i in 1..#l do { l[i] = l[i] + l[i - 1] };
            n = l[#l - 1] * 1000000007;
            output n
            """;
        Assert.Equal($"n = {1999 * 1000 * 1000000007L}", Assert.Single(Run(source).Outcomes).Key);
    }

    [Fact]
    public void ExchangingTheHalvesOfAResultIsNoTailCall()
    {
        var source = """
            proc f :: () -> a : bit, b : bit { if toss() then { (b, a) = f() } else { a = tt; b = ff } }
            r = f()
            """;

        // An even number of exchanges has probability 1/2 + 1/8 + 1/32 + ….
        var unchanged = Run(source).Outcomes.Single(outcome => outcome.Key == "r = (tt, ff)");
        Assert.Equal(2.0 / 3, unchanged.Probability, Tolerance);
        Assert.Equal(0.25, Run(source, new CutOff(Bound: 1)).Overflow, Tolerance);
    }

    [Fact]
    public void MutualTailCallsNeedNoFrame()
    {
        var source = """
            proc f :: () -> b : bit { b = g() }
            proc g :: () -> b : bit { b = f() }
            b = f()
            """;
        Assert.Equal(1, Run(source).Diverge);
    }

    [Fact]
    public void AnIndexedProcedureCountsItsTailCallsAndForgetsThem()
    {
        var source = """
            proc f^2 :: () -> b : bit { if toss() then { b = f() } else { b = ff } }
            a = f(); b = f()
            """;
        Assert.Equal(0.75 * 0.75, Run(source).Halt, Tolerance);
    }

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
        AssertRefusedAtALimit("t = leaf; repeat 60 do { t = node(copy t, t) }");

    [Fact]
    public void RefusesAGateTooLargeToApply() =>
        AssertRefusedAtALimit($"{DoublingGates(60)} new qbit q; q *= G60");

    [Fact]
    public void ALongLoopCanBeCancelled() => AssertCanBeCancelled("repeat 20000 do { skip }; abort");

    /// <summary>The branch never pauses, so the explorer has no chance to check for cancellation.</summary>
    [Fact]
    public void OneLongGateCanBeCancelled() =>
        AssertCanBeCancelled($"{DoublingGates(15)} new qbit q; q *= G15; abort");

    private static void AssertRefusedAtALimit(string source)
    {
        var refusal = Assert.Throws<DiagnosticException>(() => Run(source));
        Assert.Equal(Severity.Limit, refusal.Diagnostic.Severity);
    }

    /// <summary>Cancels at the first report of progress, so that only a later report can notice.</summary>
    private static void AssertCanBeCancelled(string source)
    {
        using CancellationTokenSource cancellation = new();
        WorkScope scope = new(listener: _ => cancellation.Cancel(), cancellation: cancellation.Token);
        Assert.Throws<OperationCanceledException>(() => scope.Run(() => Run(source)));
    }
}
