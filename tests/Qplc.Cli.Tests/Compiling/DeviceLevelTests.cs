using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>What the default level keeps, what it may change, and what it costs.</summary>
public class DeviceLevelTests : CompilerWorkspace
{
    [Fact]
    public void GatesThatWouldCancelAndUnusedMeasurementsAreKept()
    {
        var source = Save(
            "new qbit a, b; a, b *= CNOT; a, b *= CNOT; a, b *= CZ; m = measure b; discard m, a"
        );
        FlatFile file = new(Code(source));
        Assert.Equal(["reset", "cx", "cx", "cz", "measure"], file.On(1));
    }

    [Fact]
    public void OneQubitGatesFuseAndSwapsAreRenamed()
    {
        var source = Save("input a : qbit; input b : qbit; a *= H; a, b *= SWAP; b *= Z; b *= H");
        FlatFile file = new(Code(source));
        Assert.Equal(["x"], file.On(0));
        Assert.Empty(file.On(1));
        Assert.Equal("equal", Verdict(source));
    }

    [Theory]
    [InlineData("ctrl SX")]
    [InlineData("ctrl inv U(0.3, 0.4, 0.5)")]
    [InlineData("ctrl Rz(-1)")]
    public void AControlledGateStaysOneGate(string gate)
    {
        var source = Save($"input a : qbit; input b : qbit; a, b *= {gate}");
        Assert.Equal(1, (int)Estimate(source)["multiQubitGates"]);
        Assert.Equal("equal", Verdict(source));
    }

    [Fact]
    public void BranchesAmongManyVariablesKeepThemAll()
    {
        var lines = Enumerable.Range(0, 300).Select(Line);
        var source = Save(string.Join(";\n", lines));
        Assert.Equal(300, Count(Code(source), @"\bx q"));
        Assert.Equal("equal", Verdict(source, "--measure"));

        // The two gates cancel on the runs that make them, so each qubit ends in |0⟩.
        static string Line(int i) =>
            $"new qbit q{i}, m{i}; m{i} *= H; m{i}, q{i} *= CNOT; if measure m{i} then {{ q{i} *= X }}";
    }

    [Fact]
    public void TGatesAreNotFusedIntoArbitraryAngles()
    {
        var source = Save("input q : qbit; repeat 5 do { q *= H; q *= T }");
        Assert.Equal(5, (int)Estimate(source)["tCount"]);
    }

    [Fact]
    public void ALimitOnQubitsIsPaidForInTime()
    {
        string[] limits = ["13", "10", "8"];
        var estimates = limits.Select(EstimateWithin).ToList();
        Assert.Equal([13, 10, 8], estimates.Select(estimate => (int)estimate["qubits"]));
        Assert.All(estimates, estimate => Assert.Equal(84, (int)estimate["twoQubitGates"]));

        var durations = estimates.ConvertAll(estimate => (double)estimate["durationMicroseconds"]);
        Assert.True(durations[0] < durations[1] && durations[1] < durations[2]);

        static JsonNode EstimateWithin(string limit) =>
            Estimate(Workload("repetition"), "--input", "d=7", "--max-qubits", limit);
    }

    [Theory]
    [InlineData("ghz-const", "n=6", 4, 10)]
    [InlineData("lrcnot", "pairs=3", 6, 7)]
    public void ALimitIsMetByReorderingIfNeedBe(string name, string input, int limit, int cnots)
    {
        string[] flags = ["--measure", "--input", input, "--max-qubits", $"{limit}"];
        FlatFile file = new(Code(Workload(name), flags));
        Assert.InRange(file.Qubits, 1, limit);
        Assert.Equal(cnots, file.Count("cx"));
        Assert.Equal("equal", Verdict(Workload(name), flags));
    }

    [Theory]
    [InlineData("device")]
    [InlineData("gates")]
    public void ALimitThatCannotBeMetIsRefused(string level)
    {
        var (status, output, errors) = Qplc(
            "compile",
            Example("ghz"),
            "--optimize",
            level,
            "--max-qubits",
            "2"
        );
        Assert.NotEqual(0, status);
        Assert.Empty(output);
        Assert.Contains("QPL1020: the circuit needs 3 qubits, and --max-qubits allows 2", errors);
    }

    [Fact]
    public void AnEstimateGivesUpOnAveragesAndKeepsWhatIsCertain()
    {
        var estimate = Estimate(Workload("ghz-const"), "--measure");
        Assert.Equal(98, (int)estimate["twoQubitGates"]);
        Assert.Equal(99, (double)estimate["expectedMeasurements"]);
        Assert.Equal(0, (double)estimate["overflow"]);
    }

    [Fact]
    public void AnEstimateCountsWhatTheTargetForces()
    {
        var source = Save(
            Toss + "input q : qbit; if toss() then { m = measure q; q = new qbit } else { m = ff }"
        );
        Assert.Equal(0, (int)Estimate(source)["forcedOperations"]);
        Assert.NotEqual(0, (int)Estimate(source, "--target", "ibm")["forcedOperations"]);
    }

    [Fact]
    public void AnEstimateUsesTheNoiseThatItIsGiven()
    {
        var estimate = Estimate(Example("ghz"), "--measure", "--noise", "2q=0.1,readout=0.2");
        Assert.Equal(Math.Pow(0.9, 2) * Math.Pow(0.8, 3), (double)estimate["successProbability"], 1e-12);
    }
}
