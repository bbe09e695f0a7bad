namespace Qplc.Cli.Tests.Simulating;

public class SimulateTests : Workspace
{
    private const string Flip = "include \"stdgates.inc\"; qubit q; bit c; reset q; x q; c = measure q;";

    [Fact]
    public void TakesInputsAndLocalIncludes()
    {
        Save("gate tilt(a) q { U(a, 0, 0) q; }", "tilt.inc");
        var file = Save(
            "include \"tilt.inc\"; input float turn; output bit c; tilt(turn) $3; c = measure $3;",
            "main.qasm"
        );
        Assert.Equal(0.25, Outcomes(Json("simulate", file, "--input", "turn=pi/3"))["c=1"], 1e-12);
    }

    /// <summary>Each error shrinks the qubit's bias by its own factor.</summary>
    [Fact]
    public void TakesEachRateOfNoise()
    {
        var report = Json(
            "simulate",
            Save(Flip, "flip.qasm"),
            "--noise",
            "1q=0.1, 2q=0.9,readout=0.2,reset=3e-2"
        );
        Assert.Equal((1 + (1 - 0.1) * (1 - 2 * 0.2) * (1 - 2 * 0.03)) / 2, Outcomes(report)["c=1"], 1e-12);
    }

    [Theory]
    [InlineData("--noise", "0.1", "takes rates as in")]
    [InlineData("--noise", "1q=2", "from 0 to 1")]
    [InlineData("--noise", "1q=NaN", "from 0 to 1")]
    [InlineData("--noise", "t3=0.1", "no rate 't3'")]
    [InlineData("--input", "n=1", "no input 'n'")]
    public void WrongUsageNamesItsCause(string flag, string value, string cause)
    {
        var (status, _, errors) = Qplc("simulate", Save(Flip, "flip.qasm"), flag, value);
        Assert.Equal(2, status);
        Assert.Contains(cause, errors);
    }

    [Theory]
    [InlineData("qubit q;\nU(1 / 2, 0, 0) q;", 0, "file.qasm:2:5: warning QPL3004: ")]
    [InlineData("qubit q;\ndefcal x $0 { }", 1, "file.qasm:2:1: error QPL3003: 'defcal'")]
    [InlineData("qubit[1000000000] q;", 3, "file.qasm:1:7: error QPL3005: ")]
    public void DiagnosticsGiveThePlaceAndTheStatus(string text, int expected, string start)
    {
        var (status, _, errors) = Qplc("simulate", Save(text, "file.qasm"));
        Assert.Equal(expected, status);
        Assert.Contains(start, errors);
    }
}
