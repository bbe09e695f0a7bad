namespace Qplc.Cli.Tests.Simulating;

/// <summary><c>simulate --shots N -o FILE</c>, which writes Stim's formats.</summary>
public class RawShotsTests : Workspace
{
    private const string Start = "OPENQASM 3.0; include \"stdgates.inc\";";

    [Theory]
    [InlineData("")]
    [InlineData("t q[1];")]
    public void WritesBitZeroFirst(string extra)
    {
        // The gate t takes the circuit from Pauli frames to the simulator.
        var file = Qasm($"qubit[75] q; bit[75] result; x q[0]; x q[9]; x q[74]; {extra} result = measure q;");

        var line = $"1{new string('0', 8)}1{new string('0', 64)}1\n";
        Assert.Equal(line + line, File.ReadAllText(Write(file, "shots.01", shots: 2)));

        byte[] packed = [1, 2, 0, 0, 0, 0, 0, 0, 0, 4];
        Assert.Equal([.. packed, .. packed], File.ReadAllBytes(Write(file, "shots.b8", shots: 2)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("t q[1];")]
    public void WritesTheRegistersOfAnotherToolsFileInOrder(string extra)
    {
        var file = Qasm(
            $"qubit[3] q; bit[2] a; int n = 5; bit b; x q[1]; {extra} a = measure q[0:1]; b = measure q[2];"
        );
        Assert.Equal("010\n", File.ReadAllText(Write(file, "shots.01", shots: 1)));
    }

    [Theory]
    [InlineData("H")]
    [InlineData("Ry(1)")]
    public void WritesRunsThatAbortToo(string gate)
    {
        var program = Save(
            $"new qbit q; q *= {gate}; if measure q then {{ abort }}; new qbit p; b = measure p"
        );
        var qasm = Succeeding("compile", program, "--optimize", "none");
        var lines = File.ReadAllLines(Write(Save(qasm, "file.qasm"), "shots.01", shots: 200));
        Assert.Equal(200, lines.Length);
        Assert.Equal(2, lines.Distinct().Count());
    }

    [Theory]
    [InlineData("h q[1];")]
    [InlineData("t q[1];")]
    public void MixesTheShotsOfDifferentPaths(string arm)
    {
        var file = Qasm($"qubit[2] q; bit result; h q[0]; result = measure q[0]; if (result) {arm}");
        var bits = File.ReadAllBytes(Write(file, "shots.b8", shots: 40_000));

        // Independent fair bits change at half of the places, give or take 100.
        var changes = bits.Zip(bits.Skip(1)).Count(pair => pair.First != pair.Second);
        Assert.InRange(changes, 19_500, 20_500);
    }

    [Fact]
    public void TheSeedDecidesTheSample()
    {
        var file = Qasm("qubit[9] q; bit[9] result; h q[0]; cx q[0], q[1]; result = measure q;");
        byte[] Sample(string seed) =>
            File.ReadAllBytes(Write(file, "shots.b8", 100, "--noise", "readout=0.1", "--seed", seed));

        Assert.Equal(Sample("1"), Sample("1"));
        Assert.NotEqual(Sample("1"), Sample("2"));
    }

    [Fact]
    public void DecayIsNotApproximated()
    {
        // A Pauli channel would flip |0⟩ as often as |1⟩.
        var file = Qasm("qubit[2] q; bit[2] result; x q[0]; delay[1s] q; result = measure q;");
        var lines = File.ReadAllLines(Write(file, "shots.01", 100, "--noise", "t1=1us"));
        Assert.All(lines, line => Assert.Equal("00", line));
    }

    [Theory]
    [InlineData("qubit q; bit result; while (true) { h q; }", "QPL3021", "--shots=5")]
    [InlineData("qubit q; h q;", "QPL3020", "--shots=5")]
    [InlineData("qubit q; bit result = measure q;", "give --shots", "--seed=5")]
    public void AFailureLeavesTheOldFile(string body, string complaint, string flag)
    {
        var path = Save("old", "shots.b8");
        var (status, _, errors) = Qplc("simulate", Qasm(body), flag, "-o", path);

        Assert.NotEqual(0, status);
        Assert.Contains(complaint, errors);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(2, Directory.GetFiles(Path.GetDirectoryName(path)).Length);
    }

    [Theory]
    [InlineData("shots.json", "this command writes 01 or b8")]
    [InlineData("shots.r8", "this command writes 01 or b8")]
    [InlineData("circuit", "it is the circuit itself")]
    public void RefusesTheWrongFile(string name, string complaint)
    {
        var file = Save($"{Start} qubit q; bit c = measure q;", "circuit");
        var path = Path.Combine(Path.GetDirectoryName(file), name);
        Assert.Contains(complaint, Qplc("simulate", file, "--shots=1", "-o", path).Errors);
    }

    private string Qasm(string body) => Save($"{Start} {body}", "file.qasm");

    private string Write(string file, string name, int shots, params string[] flags)
    {
        var path = Save("", name);
        if (flags.Length == 0)
            flags = ["--seed", "1"];
        Succeeding(["simulate", file, "--shots", $"{shots}", "-o", path, .. flags]);
        return path;
    }
}
