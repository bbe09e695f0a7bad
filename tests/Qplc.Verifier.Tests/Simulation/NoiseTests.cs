using Qplc.Runtime.Noise;

namespace Qplc.Verifier.Tests.Simulation;

public class NoiseTests
{
    private const double P = 0.07;

    [Fact]
    public void EachGateShrinksTheBlochVector() =>
        Assert.Equal(
            (1 + Math.Pow(1 - P, 5)) / 2,
            Chance("x q[0]; h q[0]; s q[0]; sdg q[0]; h q[0];", new(OneQubit: P), "01"),
            1e-12
        );

    [Theory]
    [InlineData("cx q[0], q[1];")]
    [InlineData("gate native a, b { h b; cz a, b; h b; } native q[0], q[1];")]
    [InlineData("gate wide a, b, c { cx a, b; } wide q[0], q[1], $0;")]
    public void ATwoQubitGateMixesItsPair(string entangle)
    {
        var bellPair = $"h q[0]; {entangle}";
        var noise = new NoiseModel(TwoQubit: P);
        const double Mixed = P / 4;
        Assert.Equal((1 - P) / 2 + Mixed, Chance(bellPair, noise, "11"), 1e-12);
        Assert.Equal(Mixed, Chance(bellPair, noise, "01"), 1e-12);
    }

    [Fact]
    public void AWiderGateMixesEachPair() =>
        Assert.Equal(
            (1 - Math.Pow(1 - P, 2)) / 2,
            Chance("ccx $0, $1, q[0];", new(TwoQubit: P), "01"),
            1e-12
        );

    [Fact]
    public void AResetMayLeaveOne()
    {
        var chance = Chance("h q; reset q;", new(Reset: P), "10");
        Assert.Equal(P * (1 - P), chance, 1e-12);
    }

    [Fact]
    public void ReadoutErrorsAreIndependentAndLeaveTheQubit() =>
        Assert.Equal(P * P, Chance("x q[0]; c = measure q;", new(Readout: P), "10"), 1e-12);

    /// <summary>The second qubit reads 1 when just one of two readings is wrong.</summary>
    [Fact]
    public void AReadoutErrorSteersTheProgram() =>
        Assert.Equal(
            (1 - P) * 2 * P * (1 - P),
            Chance("if (measure $0) x q[1];", new(Readout: P), "10"),
            1e-12
        );

    [Fact]
    public void AReadoutErrorEndsALoop()
    {
        var options = Qasm.Options with { Noise = new(Readout: 0.5) };
        var report = Qasm.Run("output int n; qubit q; while (!measure q) n += 1;", options);
        Assert.Equal(1.0 / 16, report.Chance("n = 3"), 1e-12);
    }

    /// <summary>Twenty coins have too many results to list, so the shots are followed one by one.</summary>
    [Fact]
    public void SampledRunsMeetTheSameErrors()
    {
        const string Text =
            "qubit[20] coins; qubit q; h coins; bit[20] tosses = measure coins; reset q; "
            + "x q; bit c = measure q;";
        var noise = new NoiseModel(OneQubit: 0.1, Readout: 0.2, Reset: 0.1);
        var simulator = Qasm.Read(Text, Qasm.Options with { Noise = noise });
        simulator.Sampling = new(800, 5);
        var report = simulator.Run(asChannel: false);
        Assert.Equal(800, report.Outcomes.Sum(outcome => outcome.Count));
        var ones = report
            .Outcomes.Where(outcome => outcome.Values[1].Text == "1")
            .Sum(outcome => outcome.Probability);
        Assert.Equal((1 + 0.9 * 0.6 * 0.8) / 2, ones, 0.05);
    }

    private static double Chance(string statements, NoiseModel noise, string bits) =>
        Qasm.Run($"qubit[2] q; bit[2] c; {statements} c = measure q;", Qasm.Options with { Noise = noise })
            .Chance($"c = {bits}");
}
