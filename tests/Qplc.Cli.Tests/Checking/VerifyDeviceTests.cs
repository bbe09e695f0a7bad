namespace Qplc.Cli.Tests.Checking;

public class VerifyDeviceTests : Workspace
{
    [Theory]
    [InlineData("core-ghz", "equal")]
    [InlineData("data-bit-flip-code", "equal")]
    [InlineData("core-open-input", "equal")]
    [InlineData("data-random-ghz", "bounded")]
    public void ChecksATranspiledFileAndFindsAPlantedFault(string name, string verdict)
    {
        var path = InRepository($"tests/conformance/programs/{name}.qpl");
        string[] program = [path, "--measure", "--target", "qiskit", "--bound", "2", "--optimize", "none"];
        var transpiled = StandInTranspiler.Transpile(Succeeding(["compile", .. program]));
        Assert.DoesNotContain("//", transpiled);
        Assert.StartsWith(
            verdict,
            Succeeding(["verify", .. program, "--qasm", Save(transpiled, "right.qasm")])
        );

        var swap = transpiled.IndexOf("swap ", StringComparison.Ordinal);
        var misrouted = transpiled.Remove(swap, transpiled.IndexOf(';', swap) + 1 - swap);
        var (status, output, _) = Qplc(["verify", .. program, "--qasm", Save(misrouted, "wrong.qasm")]);
        Assert.Equal(1, status);
        Assert.StartsWith("different", output);
    }

    [Fact]
    public void SaysWhatAMissingHeaderLeavesUnchecked()
    {
        var source = Save("input q : qbit; q *= H");
        var measured = Save(
            StandInTranspiler.Transpile(Succeeding("compile", source, "--measure")),
            "measured.qasm"
        );
        Assert.Contains(
            "input wires were found on $",
            Succeeding("verify", source, "--measure", "--qasm", measured)
        );
        var (status, output, _) = Qplc("verify", source, "--qasm", measured);
        Assert.Equal(3, status);
        Assert.Contains("--measure", output);
    }

    /// <summary>A depolarised qubit keeps 1 − p/2 of a pure state, and 1 − 3p/4 of a channel; a pair keeps 1 − 3p/4 of a state.</summary>
    [Theory]
    [InlineData("new qbit q; q *= H", "1q=0.1", 0.95)]
    [InlineData("input q : qbit; q *= H", "1q=0.1", 0.925)]
    [InlineData("new qbit a, b; a *= H; a, b *= CNOT", "2q=0.2", 0.85)]
    [InlineData("new qbit q; q *= H", "reset=0.3", 0.7)]
    [InlineData("new qbit q; q *= Ry(pi / 3); b = measure q", "readout=0.5", 0.9330127018922193)]
    public void GivesTheFidelityUnderNoise(string source, string noise, double fidelity)
    {
        var result = Json("verify", Save(source), "--noise", noise);
        Assert.Equal("equal", (string)result["verdict"]);
        Assert.Equal(fidelity, (double)result["fidelity"], 1e-9);
    }

    [Fact]
    public void VerifiesEachOfManyFilesAndGivesTheWorstStatus()
    {
        var (good, bad) = (Save("new qbit q", "good.qpl"), Save("new qbit q; new qbit q", "bad.qpl"));
        Assert.Equal(
            [good, good],
            Json("verify", good, good).AsArray().Select(entry => (string)entry["file"])
        );
        var (status, output, errors) = Qplc("verify", bad, good);
        Assert.Equal(1, status);
        Assert.StartsWith($"{good}: equal", output);
        Assert.StartsWith($"{bad}:1:", errors);
        Assert.Equal(2, Qplc("verify", bad, good, "missing.qpl").Status);
        Assert.Equal(2, Qplc("verify", good, "--mesure").Status);
    }
}
