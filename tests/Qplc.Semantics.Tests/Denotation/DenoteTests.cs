using System.Text.Json.Nodes;

namespace Qplc.Semantics.Tests.Denotation;

/// <summary><c>qplc denote</c> on whole programs.</summary>
public class DenoteTests : Workspace
{
    private const double Tolerance = 1e-10;

    /// <summary>A coin that gives <c>tt</c> with probability 1/4.</summary>
    private const string Coin = "proc coin :: () -> b : bit { new qbit q; q *= Ry(pi / 3); b = measure q }\n";

    [Fact]
    public void AWholeProgramHasTheReportOfRun()
    {
        var path = InRepository("examples/ghz.qpl");
        var run = Succeeding("run", path, "--input", "n=40");
        var denoted = Succeeding("denote", path, "--input", "n=40");
        Assert.Equal(run, denoted);
    }

    [Fact]
    public void ARecursionWithTwoCallsIsSolvedByTabulating()
    {
        var source = """
            proc f :: () -> b : bit {
              if coin() then {
                a = f(); b = f();
                if a then { discard b; b = ff };
                discard a; b = not(b)
              } else { b = ff }
            }
            proc not :: a : bit -> b : bit { case a of tt -> b = ff | ff -> b = tt }
            b = f()
            """;
        var report = Json("denote", Save(Coin + source));

        // With t the chance of tt, t = (1 − (1 − t) t) / 4, which is t² − 5t + 1 = 0.
        Assert.Equal((5 - Math.Sqrt(21)) / 2, Outcomes(report)["b=tt"], Tolerance);
        Assert.Equal(1, (double)report["halt"], Tolerance);
    }

    [Fact]
    public void TailCallsFromSeveralPlacesMerge()
    {
        var source = """
            proc f :: q : qbit, n : bit -> q : qbit, n : bit {
              if coin() then { skip }
              else if coin() then { q *= X; (q, n) = f(q, n) }
              else { (q, n) = f(q, n) }
            }
            (q, n) = f(new qbit, ff)
            """;
        var report = Json("denote", "--measure", Save(Coin + source));

        // With p the chance of an even number of flips, p = 1/4 + 3/16 (1 − p) + 9/16 p.
        Assert.Equal(0.7, Outcomes(report)["n=ff q=ff"], Tolerance);
    }

    [Theory]
    [InlineData("b = coin(); new qbit q; while b do { q *= Ry(1) }")]
    [InlineData("b = coin(); while b do { discard b; new qbit q; q *= X; b = measure q }")]
    [InlineData(
        "proc f :: q : qbit -> q : qbit { q *= T; q = f(q) } new qbit q; if coin() then { q = f(q) }"
    )]
    [InlineData("proc f :: () -> n : Nat { n = s(f()) } if coin() then { n = f() } else { n = 0 }")]
    public void WhatNeverEndsIsShownToDiverge(string source)
    {
        var report = Json("denote", Save(Coin + source));
        Assert.Equal(0.25, (double)report["diverge"], Tolerance);
    }

    [Fact]
    public void ASlowLoopIsNotTakenForAnEndlessOne()
    {
        var path = Save("b = tt; while b do { discard b; new qbit q; q *= Ry(pi - 1e-7); b = measure q }");
        var report = Json("denote", path, "--max-steps", "20000");
        Assert.Equal(1, (double)report["halt"], Tolerance);
        Assert.Equal(0, (double)report["diverge"]);
    }

    [Fact]
    public void ASlowLoopThatChangesAStateIsLeftUnresolved()
    {
        var source = """
            new qbit p; b = tt;
            while b do { discard b; p *= T; new qbit q; q *= Ry(pi - 1e-7); b = measure q }
            """;
        var (status, output, _) = Qplc("denote", Save(source), "--max-steps", "20000", "--json");
        Assert.Equal(3, status);
        Assert.Equal(0, (double)JsonNode.Parse(output)["diverge"]);
    }

    [Fact]
    public void DeepRecursionNeedsNoDeepStack()
    {
        var source = """
            proc f :: n : Nat -> m : Nat { case n of zero -> m = 0 | s(k) -> m = s(s(f(k))) }
            m = f(3000)
            """;
        var report = Json("denote", Save(source));
        Assert.Equal(1, Outcomes(report)["m=6000"]);
    }

    [Theory]
    [InlineData("--proc g", 2, "no procedure 'g'; it has f")]
    [InlineData("--form choi", 2, "need --proc")]
    [InlineData("--proc f --bound -1", 2, "negative")]
    [InlineData("--proc f --bound 1000000", 3, "--bound 11")]
    public void BadFlagsAreExplained(string flags, int status, string message)
    {
        var path = Save("proc f :: l : List(bit) -> l : List(bit) { skip }");
        var result = Qplc(["denote", path, .. flags.Split(' ')]);
        Assert.Equal(status, result.Status);
        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
    }
}
