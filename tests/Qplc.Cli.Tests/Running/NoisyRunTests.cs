namespace Qplc.Cli.Tests.Running;

/// <summary>The noise model, on a program's own gates and measurements and on a file's.</summary>
public class NoisyRunTests : Workspace
{
    private const string Calibration = """
        {
          "qubits": [
            [{"name": "T1", "unit": "us", "value": 100}, {"name": "readout_error", "unit": "", "value": 0.01}],
            [{"name": "T1", "unit": "us", "value": 200}, {"name": "readout_error", "unit": "", "value": 0.02}],
            [{"name": "T1", "unit": "us", "value": NaN}, {"name": "readout_error", "unit": "", "value": 0.3}]
          ],
          "gates": [
            {"gate": "cz", "qubits": [1, 0], "parameters": [{"name": "gate_error", "unit": "", "value": 0.03}]},
            {"gate": "cz", "qubits": [1, 2], "parameters": [{"name": "gate_error", "unit": "", "value": 1}]}
          ]
        }
        """;

    [Theory]
    [InlineData("new qbit q; b = measure q", "readout=0.1", 0.1)]
    [InlineData("new qbit q; b = measure q", "reset=0.2", 0.2)]
    [InlineData("new qbit q; q *= Z; q *= Z; b = measure q", "1q=0.1", (1 - 0.81) / 2)]
    [InlineData("new qbit p, q; p, q *= CNOT; discard p; b = measure q", "2q=0.2", 0.1)]
    [InlineData("new qbit p, q; p, q *= SWAP; discard p; b = measure q", "2q=0.2", 0)]
    [InlineData("new qbit b", "readout=0.25", 0.25)]
    public void EachErrorHasItsProbabilityInTheSource(string program, string noise, double expected) =>
        Assert.Equal(expected, Chance("b=tt", "run", Save(program), "--measure", "--noise", noise), 1e-12);

    [Theory]
    [InlineData("x q;", "", "t1=100us", 0.36787944117144233)]
    [InlineData("h q;", "h q;", "t2=100us", (1 - 0.36787944117144233) / 2)]
    [InlineData("h q;", "h q;", "t1=50us", (1 - 0.36787944117144233) / 2)]
    [InlineData("h q;", "h q;", "t1=0.0004,t2=0.1ms", (1 - 0.36787944117144233) / 2)]
    public void ADelayDecaysExponentially(string before, string after, string noise, double expected)
    {
        var file = Qasm($"qubit q; bit c; {before} delay[100us] q; {after} c = measure q;");
        Assert.Equal(expected, Chance("c=1", "simulate", file, "--noise", noise), 1e-12);

        var sampled = Chance("c=1", "simulate", file, "--noise", noise, "--shots", "2000", "--seed", "1");
        Assert.Equal(expected, sampled, 0.04);
    }

    [Fact]
    public void AQubitDecaysWhileItWaitsForAMeasurement()
    {
        // The pair is entangled, a is measured for 10 µs, and the decision takes 5 more.
        const string Noise = "t1=15us,measure-time=10us,feed-forward-time=5us";
        var program = Save("new qbit a, q; q *= X; a, q *= CZ; if measure a then { q *= Z }; b = measure q");
        var file = Qasm(
            "qubit a; qubit q; bit m; output bit b; "
                + "x q; cz a, q; m = measure a; if (m) { z q; } b = measure q;"
        );
        Assert.Equal(1 / Math.E, Chance("b=tt", "run", program, "--noise", Noise), 1e-12);
        Assert.Equal(1 / Math.E, Chance("b=1", "simulate", file, "--noise", Noise), 1e-12);
    }

    [Fact]
    public void DecayAddsUpOverTheIterationsOfALoop()
    {
        // Each toss takes 10 µs, as does the delay. With r = 1/e the qubit survives with probability r Σ (r/2)ⁿ.
        const string Noise = "t1=10us,measure-time=10us,feed-forward-time=0,1q-time=0,reset-time=0";
        var file = Qasm(
            """
            qubit coin; qubit q; bit again = 1; output bit b;
            x q; delay[10us] q;
            while (again) { reset coin; h coin; again = measure coin; }
            b = measure q;
            """
        );
        var ratio = 0.5 / Math.E;
        var expected = ratio / (1 - ratio) / Math.E;
        Assert.Equal(expected, Chance("b=1", "simulate", file, "--noise", Noise), 1e-9);
    }

    [Fact]
    public void AQubitIsPreparedNoSoonerThanItIsNeeded()
    {
        var file = Qasm("qubit a; qubit q; bit m; output bit b; x q; m = measure a; cz a, q; b = measure q;");
        Assert.Equal(1, Chance("b=1", "simulate", file, "--noise", "t1=1us"), 1e-12);
    }

    [Theory]
    [InlineData("qubit q; bit c; c = measure q;", 0.02)]
    [InlineData("bit c; c = measure $0;", 0.01)]
    [InlineData("bit c; rz(1) $2; c = measure $2;", 0.3)]
    // An infidelity of 0.03 is depolarising with probability 0.04, half of which flips the qubit.
    [InlineData("bit c; cz $0, $1; c = measure $0;", 0.02 * 0.99 + 0.98 * 0.01)]
    [InlineData("qubit[2] q; bit c; cz q[0], q[1]; c = measure q[0];", 2 * 0.02 * 0.98)]
    [InlineData("bit c; cz $1, $2; c = measure $1;", 0.5)]
    public void CalibrationGivesMediansOrEachQubitsOwnFigures(string body, double expected)
    {
        var device = Save(Calibration, "device.json");
        Assert.Equal(expected, Chance("c=1", "simulate", Qasm(body), "--device", device), 1e-12);
    }

    [Fact]
    public void AFigureOnTheCommandLineOverridesTheCalibration()
    {
        string[] flags = ["--device", Save(Calibration, "device.json"), "--noise", "readout=0"];
        var file = Qasm("bit c; x $1; delay[200us] $1; c = measure $1;");
        Assert.Equal(1 / Math.E, Chance("c=1", ["simulate", file, .. flags]), 1e-12);
    }

    [Theory]
    [InlineData("{")]
    [InlineData("[1, 2]")]
    [InlineData("""{"qubits": [], "gates": []}""")]
    [InlineData("""{"qubits": [[{"name": "T1", "unit": "years", "value": 1}]], "gates": []}""")]
    [InlineData("""{"qubits": [[{"name": "readout_error", "value": 2}]], "gates": []}""")]
    public void BadCalibrationIsRefused(string text)
    {
        var (status, _, errors) = Qplc("run", Save("b = tt"), "--device", Save(text, "device.json"));
        Assert.Equal(1, status);
        Assert.Contains("device.json:1:1: error QPL4020", errors);
    }

    [Theory]
    [InlineData("t1=283")]
    [InlineData("t1=0")]
    [InlineData("t1=1us,t2=3us")]
    [InlineData("measure-time=-1ns")]
    [InlineData("t3=1us")]
    public void BadFiguresAreRefused(string noise) =>
        Assert.Equal(2, Qplc("run", Save("b = tt"), "--noise", noise).Status);

    [Fact]
    public void TheExcessIsWhatTheFileAddsToTheSourcesNoise()
    {
        var program = Save("new qbit q; b = measure q");
        string[] verify = ["verify", program, "--noise", "1q=0.1,readout=0.25"];
        Assert.Equal(0, (double)Json(verify)["excess"], 1e-12);

        // Two more gates flip the qubit with probability 0.095, and the readout hides half of that.
        var longer = Succeeding("compile", program).Replace("result[0] = m", "z q; z q; result[0] = m");
        var report = Json([.. verify, "--qasm", Save(longer, "longer.qasm")]);
        Assert.Equal(0.095 / 2, (double)report["excess"], 1e-12);
    }

    private static double Chance(string outcome, params string[] arguments) =>
        Outcomes(Json(arguments)).GetValueOrDefault(outcome);

    private string Qasm(string body) => Save($"include \"stdgates.inc\";\n{body}", "circuit.qasm");
}
