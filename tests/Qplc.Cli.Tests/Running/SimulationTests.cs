using Qplc.Cli.Output;

namespace Qplc.Cli.Tests.Running;

public class SimulationTests : Workspace
{
    private const string RareExit = """
        new qbit q, r;
        q *= H; q, r *= CNOT;
        again = tt;
        while again do {
          discard again;
          q *= T; r *= Rx(0.3);
          new qbit a; a *= Ry(0.002);
          case measure a of { ff -> again = tt | tt -> again = ff }
        }
        discard again
        """;

    [Fact]
    public void RunDrawsAHistogramWithKets()
    {
        var program = Save(
            "new qbit a, p, q; a *= Ry(pi / 3); p *= H; a, p *= CZ; p, q *= CNOT; b = measure a"
        );
        const string Expected = """
            0.75           ████████████████████ b = ff, p = q0, q = q1
                                                  q0 q1: 0.7071|00⟩ + 0.7071|11⟩
            0.25           ██████▋              b = tt, p = q0, q = q1
                                                  q0 q1: 0.7071|00⟩ - 0.7071|11⟩
            halt 1, abort 0, diverge 0, unresolved 0

            """;
        Assert.Equal(Expected, Succeeding("run", program));
    }

    [Fact]
    public void TheFirstQubitIsTheLeftmostBitOfAKet()
    {
        var factor = Json("run", Save("new qbit p, q; p *= Ry(pi / 3); p, q *= CNOT; q *= X"))["outcomes"][0][
            "state"
        ][0];
        Assert.Equal("""["q0","q1"]""", factor["qubits"].ToJsonString());
        Assert.Equal(0.5, (double)factor["kets"][0]["10"][0], 1e-15);
    }

    /// <summary>Every stabiliser of a graph state is one for which the Zs are the neighbours of the Xs.</summary>
    [Fact]
    public void ALargeClusterStateIsGivenByItsStabilisers()
    {
        var factor = Json("run", InRepository("examples/cluster-state.qpl"), "--input", "n=40")["outcomes"][
            0
        ]["state"][0];
        var generators = factor["stabilisers"]
            .AsArray()
            .Select(generator => $"I{((string)generator)[1..]}I")
            .Distinct()
            .ToList();
        Assert.Equal(40, generators.Count);
        foreach (
            var (letters, i) in generators.SelectMany(
                _ => Enumerable.Range(1, 40),
                (letters, i) => (letters, i)
            )
        )
            Assert.Equal(
                letters[i - 1] is 'X' or 'Y' ^ letters[i + 1] is 'X' or 'Y',
                letters[i] is 'Z' or 'Y'
            );
    }

    [Theory]
    [InlineData("ghz", 1000)]
    [InlineData("cluster-state", 300)]
    public void WideCliffordCircuitsVerify(string example, int qubits) =>
        Assert.Equal(
            "equal",
            (string)
                Json("verify", InRepository($"examples/{example}.qpl"), "--input", $"n={qubits}")["verdict"]
        );

    [Fact]
    public void ALoopOfAMillionRoundsVerifiesInFewSteps() =>
        Assert.Equal("equal", (string)Json("verify", Save(RareExit), "--max-steps", "100000")["verdict"]);

    /// <summary>
    /// A lone branch runs through the inner loop without pausing, and one among others does not. Each outer round applies H twice, or
    /// with probability sin²(0.6) once, so the qubit ends in |+⟩ when the number of those rounds is odd.
    /// </summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(3.14)]
    public void NestedLoopsAreSolvedWhereverBranchesPause(double angle)
    {
        var file = Qasm(
            $$"""
            qubit[2] q; bool outer = true; bool inner; bool once; uint[1] left; output bit result;
            while (outer) {
              reset q[1]; ry({{angle}}) q[1]; outer = measure q[1];
              if (outer) {
                reset q[1]; ry(1.2) q[1]; once = measure q[1];
                if (once) { left = 0; } else { left = 1; }
                h q[0];
                inner = true;
                while (inner) { if (left >= 1) { h q[0]; } inner = left >= 1; left = 0; }
              }
            }
            result = measure q[0];
            """
        );
        var (again, once) = (Math.Pow(Math.Sin(angle / 2), 2), Math.Pow(Math.Sin(0.6), 2));
        var odd = (1 - (1 - again) / (1 - again * (1 - 2 * once))) / 2;
        var report = Json("simulate", file, "--max-steps", "1000000");
        Assert.Equal(1, (double)report["halt"], 1e-11);
        Assert.Equal(odd / 2, Outcomes(report)["result=1"], angle < 3 ? 1e-13 : 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    public void ACounterThatWrapsForEverDiverges(int bits)
    {
        var file = Qasm(
            $"qubit q; uint[{bits}] n = 0; output bit c; while (n < 1000) {{ n += 1; rx(1.0) q; }} c = measure q;"
        );
        Assert.Equal(1, (double)Json("simulate", file)["diverge"], 1e-12);
    }

    [Fact]
    public void AStatePastTheMemoryLimitIsRefused()
    {
        var (status, _, errors) = Qplc(
            "simulate",
            InRepository("tests/benchmarks/pure-24.qasm"),
            "--max-memory",
            "3M"
        );
        Assert.Equal(3, status);
        Assert.Matches(
            @"error QPL2001: a state of \d+ entangled qubits needs \d+ [KM]iB.* limit on memory is 3 MiB",
            errors
        );
        Assert.Contains("help: raise --max-memory", errors);
    }

    [Theory]
    [InlineData("plenty")]
    [InlineData("0")]
    [InlineData("1,5G")]
    public void AMemoryLimitMustBeASize(string size)
    {
        var (status, _, errors) = Qplc("run", Save("skip"), "--max-memory", size);
        Assert.Equal(
            (2, $"qplc: --max-memory takes a size such as 512M or 8G, not '{size}'"),
            (status, errors.Trim())
        );
    }

    [Fact]
    public void ADistributionTooLargeToListIsSampled()
    {
        var file = Qasm("qubit[60] q; bit[60] c; ry(pi / 3) q; c = measure q;");
        Assert.Equal(3, Qplc("simulate", file).Status);
        var sample = Json("simulate", file, "--shots", "500", "--seed", "1");
        Assert.Equal(
            15,
            Outcomes(sample).Sum(outcome => outcome.Value * outcome.Key.Count(bit => bit == '1')),
            0.6
        );
        Assert.Equal(
            sample.ToJsonString(),
            Json("simulate", file, "--shots", "500", "--seed", "1").ToJsonString()
        );
    }

    /// <summary>Each of 39 depolarisations, of strength 0.02, turns the X-parity of a GHZ state into a fair coin.</summary>
    [Fact]
    public void NoiseOnAWideCircuitIsDrawnShotByShot()
    {
        var file = Qasm(
            "qubit[40] q; bit[40] c; h q[0]; for int i in [1:39] { cx q[i - 1], q[i]; } h q; c = measure q;"
        );
        var sample = Outcomes(Json("simulate", file, "--noise", "2q=0.02", "--shots", "200", "--seed", "1"));
        var even = sample
            .Where(outcome => outcome.Key.Count(bit => bit == '1') % 2 == 0)
            .Sum(outcome => outcome.Value);
        Assert.Equal((1 + Math.Pow(0.98, 39)) / 2, even, 0.1);
    }

    [Fact]
    public void ProgressShowsAfterASecondAndGivesWayToOutput()
    {
        using StringWriter terminal = new();
        ProgressLine progress = new(terminal, isWorking: true);
        progress.Report(new("sampling", 0.257));
        progress.Draw(TimeSpan.FromSeconds(0.9));
        progress.Draw(TimeSpan.FromSeconds(2.1));
        progress.Before(terminal).Write("result");
        progress.Draw(TimeSpan.FromSeconds(3));
        Assert.Equal($"\rqplc: sampling, 25% (2 s)\r{"", 25}\rresult", terminal.ToString());
    }

    private string Qasm(string body) =>
        Save($"OPENQASM 3.0;\ninclude \"stdgates.inc\";\n{body}", "circuit.qasm");
}
