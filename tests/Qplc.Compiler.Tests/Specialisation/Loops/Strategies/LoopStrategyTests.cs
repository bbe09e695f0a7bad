using Qplc.Compiler.Targets;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Specialisation.Loops.Strategies;

/// <summary>One program for each strategy. Each has its loop on line 3.</summary>
public class LoopStrategyTests
{
    private const string TossUntilTails = """
        b = toss();
        while b do { discard b; b = toss() }
        """;

    [Fact]
    public void StaticUnrolling()
    {
        const string Source = """
            input q : qbit;
            repeat 3 do { q *= T; q *= H }
            """;
        Match(Source, "static unrolling", Verdict.Equal);
    }

    [Fact]
    public void ExactFixedPoint() => Match(TossUntilTails, "exact fixed point", Verdict.Equal);

    [Fact]
    public void ExtrapolatedFixedPoint()
    {
        const string Source = """
            n = 0;
            repeat 20001 do { n = s(s(n)) }
            """;
        Match(Source, "extrapolated fixed point", Verdict.Equal);
    }

    [Fact]
    public void GuardedFixedPoint()
    {
        const string Source = """
            n = 0;
            while n < 100 && toss() do { n = n + 1 }
            """;
        Match(Source, "guarded fixed point", Verdict.Equal);
    }

    [Fact]
    public void WidenedFixedPoint()
    {
        const string Source = """
            n = 0; b = toss();
            while b do { n = s(n); discard b; b = toss() }
            """;
        Match(Source, "widened fixed point", Verdict.Bounded);
    }

    [Fact]
    public void StructuralUnrolling()
    {
        const string Source = """
            input p : qbit; more = tt; if toss() then { l = [new qbit] } else { l = [new qbit, new qbit] };
            while more do {
              discard more;
              case l of {
                  nil -> l = []; more = ff
                | q :: rest -> q *= H; q, p *= CNOT; discard q; l = rest; more = tt
              }
            }
            """;
        Match(Source, "structural unrolling", Verdict.Equal);
    }

    [Fact]
    public void SpeculativeUnrolling()
    {
        const string Source = """
            m = 0; more = tt; if toss() then { n = 1 } else { n = 3 };
            while more do {
              discard more;
              case n of { zero -> n = 0; more = ff | s(k) -> n = k; m = s(m); more = tt }
            }
            """;
        Match(Source, "speculative unrolling", Verdict.Equal);
    }

    [Fact]
    public void FullUnrolling()
    {
        const string Source = """
            l = []; if toss() then { n = 1 } else { n = 3 };
            repeat n do { new qbit q; q *= H; l = q :: l }
            """;
        Match(Source, "full unrolling", Verdict.Equal);
    }

    [Fact]
    public void BoundedUnrolling() => Match(TossUntilTails, "bounded unrolling", Verdict.Bounded, Target.Ibm);

    [Fact]
    public void ACountTooLongToUnrollIsExtrapolated()
    {
        var file = new TestProgram("n = 0; repeat 1000000000 do { n = s(n) }").Compile();
        Assert.Equal(["test.qpl:2: compiled the loop by extrapolated fixed point"], file.Decisions);
    }

    private static void Match(string source, string strategy, Verdict verdict, Target? target = null) =>
        StrategySnapshot.Match(source, [$"test.qpl:3: compiled the loop by {strategy}"], verdict, target);
}
