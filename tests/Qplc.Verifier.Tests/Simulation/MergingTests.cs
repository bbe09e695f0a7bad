using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests.Simulation;

/// <summary>Each file measures far too often to end within the steps allowed, unless its branches merge.</summary>
public class MergingTests
{
    private const int Rounds = 200;

    /// <summary>A round flips <c>a</c> when a coin of bias sin²(0.05) comes up.</summary>
    [Theory]
    [InlineData("", "reset q[#]; ry(0.1) q[#]; m[#] = measure q[#]; if (m[#]) x a;")]
    [InlineData(
        "",
        "ry(0.1) q[#]; m[#] = measure q[#]; if (m[#]) { h a; z a; h a; "
            + "} else { bit b = measure q[#]; if (b) x a; }"
    )]
    [InlineData("", "ry(0.1) q[#]; cx q[#], a; m[#] = measure q[#];")]
    [InlineData(
        "bool odd = false;",
        "ry(0.1) q[#]; bit b# = measure q[#]; odd = odd != bool(b#); if (# == 199 && odd) x a;"
    )]
    [InlineData(
        "def toss(qubit c) -> bool { reset c; ry(0.1) c; return measure c; }",
        "if (toss(q[0])) x a;"
    )]
    [InlineData(
        "def f(qubit c, qubit t) { ry(0.1) c; if (measure c) x t; "
            + "} def g(qubit[2] w) { f(w[0], w[1]); }",
        "g(q[#] ++ a);"
    )]
    [InlineData("int i = 0;", "ry(0.1) q[i]; if (measure q[i]) { x a; x q[i]; } i += 1;")]
    public void ManyCoinsGiveTheirParity(string prelude, string round)
    {
        var rounds = Qasm.Lines(Rounds, i => round.Replace("#", $"{i}"));
        var report = Qasm.Run(
            $"qubit[{Rounds}] q; qubit a; bit[{Rounds}] m; output bit c; {prelude} {rounds} c = measure a;"
        );
        var oddFlips = (1 - Math.Pow(Math.Cos(0.1), Rounds)) / 2;
        Assert.Equal(oddFlips, report.Chance("c = 1"), 1e-9);
    }

    [Fact]
    public void ACounterOfCoinsIsBinomial()
    {
        var report = Qasm.Run(
            "output uint[8] n; qubit q; int i; while (i < 40) { reset q; h q; "
                + "n += uint[8](measure q); i += 1; }"
        );
        Assert.Equal(137_846_528_820 / Math.Pow(2, 40), report.Chance("n = 20"), 1e-12);
    }

    /// <summary>Each coin decides how long an inner loop is, and is then forgotten.</summary>
    [Fact]
    public void InnerLoopsOfDifferentLengthsKeepBranchesInStep()
    {
        var report = Qasm.Run(
            "qubit[2] q; output bit c; int i; while (i < 200) { reset q[0]; ry(0.1) q[0]; "
                + "int n = 7 * int(measure q[0]); while (n > 0) { x q[1]; n -= 1; } i += 1; } "
                + "c = measure q[1];",
            Qasm.Options with
            {
                MaxSteps = 50_000,
            }
        );
        Assert.Equal((1 - Math.Pow(Math.Cos(0.1), 200)) / 2, report.Chance("c = 1"), 1e-9);
    }

    [Fact]
    public void ThousandsOfQubitsAndBitsCostOnlyWhatIsLive()
    {
        var chain = Qasm.Lines(5000, i => $"m[{i}] = measure q[{i}]; if (m[{i}]) x q[{i + 1}];");
        var report = Qasm.Run(
            Qasm.Compiled(
                $"qubit[5001] q; bit[5000] m; reset q; ry(1) q[0]; {chain} result[0] = measure q[5000];"
            )
        );
        var expected = Math.Pow(Math.Sin(0.5), 2);
        Assert.Equal(expected, report.Chance("v = tt"), 1e-9);
    }

    [Fact]
    public void ADefIsNotWrittenOutAtEachCall()
    {
        var defs = Qasm.Lines(60, i =>
            $"def f{i + 1}(qubit a) {{ h a; if (measure a) f{i}(a); else f{i}(a); }}"
        );
        var simulator = Qasm.Read(
            $"def f0(qubit a) {{ }} {defs} qubit q; bit c; if (c) f60(q); f3(q); c = measure q;"
        );
        Assert.Equal(0.5, simulator.Run(asChannel: false).Chance("c = 1"), 1e-12);
    }

    [Fact]
    public void AnEndlessTreeOfCallsReachesTheStepLimit()
    {
        var defs = Qasm.Lines(60, i => $"def f{i + 1}() {{ f{i}(); f{i}(); }}");
        Assert.Equal(
            1,
            Qasm.Run($"def f0() {{ }} {defs} f60();", Qasm.Options with { MaxSteps = 50_000 }).Unresolved,
            1e-12
        );
    }

    /// <summary>The loop takes a million rounds on average, which is past the step limit.</summary>
    [Fact]
    public void ALoopThroughADefIsSolved()
    {
        const string Text =
            "def f(qubit a, qubit b) -> bit { reset a; ry(0.002) a; x b; return measure a; }"
            + "qubit[2] q; output bit odd; while (!f(q[0], q[1])) { } odd = measure q[1];";
        var exit = Math.Pow(Math.Sin(0.001), 2);
        Assert.Equal(1 / (2 - exit), Qasm.Run(Text).Chance("odd = 1"), 1e-9);
    }

    [Fact]
    public void AnEndlessLoopIsShownToDiverge() =>
        Assert.Equal(0.5, Qasm.Run("qubit q; h q; bit c = measure q; while (c) x q;").Diverge, 1e-12);

    [Fact]
    public void CountsTheOperationsOfAnAverageRun()
    {
        const string Text =
            "qubit[2] q; bit c = 1; while (c) { reset q; h q[0]; cx q[0], q[1]; x q[0]; "
            + "c = measure q[1]; } measure q;";
        var tallies = Qasm.Run(Text, Qasm.Options with { CountsOperations = true }).Tallies;
        Assert.Equal(6, tallies[(int)OperationCounter.Gates], 1e-9);
        Assert.Equal(2, tallies[(int)OperationCounter.TwoQubitGates], 1e-9);
        Assert.Equal(4, tallies[(int)OperationCounter.Measurements], 1e-9);
    }
}
