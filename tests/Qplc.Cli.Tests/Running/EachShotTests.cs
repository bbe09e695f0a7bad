using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Running;

public class EachShotTests : Workspace
{
    /// <summary>The pattern 3 is no value.</summary>
    private const string Header = """
        // qplc layout 2
        //   bits 3
        //   output n = {binary [result[0], result[1]] in 0..2}
        //   abort = result[2]
        """;

    [Theory]
    [InlineData("""["010", "001", "100", "001", "011"]""")]
    [InlineData(
        "[Zero, One, Zero]\n[One, Zero, Zero]\n[Zero, Zero, One]\n[One, Zero, Zero]\n[Loss, One, One]"
    )]
    [InlineData("result_0=01011\nresult_1=10001\nresult_2=00100")]
    [InlineData(
        """
            {"qubits": [], "bits": [["result", [0]], ["result", [1]], ["result", [2]]],
             "shots": {"width": 3, "array": [[64], [128], [32], [128], [192]]}}
            """
    )]
    public void ADevicesShotsKeepTheirOrder(string results)
    {
        Assert.Equal("n = 2\nn = 1\nabort\nn = 1\ninvalid\n", Succeeding(Decode(results)));

        var report = Json(Decode(results));
        Assert.Equal("""[1,0,"abort",0,"invalid"]""", report["sequence"].ToJsonString());
        Assert.True((bool)report["sequenceIsOrdered"]);
    }

    [Fact]
    public void CountsHaveNoOrderAndProbabilitiesNoShots()
    {
        var report = Json(Decode("""{"100": 1, "010": 1, "001": 2}"""));
        Assert.Equal("""[0,0,1,"abort"]""", report["sequence"].ToJsonString());
        Assert.False((bool)report["sequenceIsOrdered"]);

        const string Probabilities = """{"001": 0.5, "010": 0.5}""";
        Assert.Null(Json(Decode(Probabilities))["sequence"]);
        Assert.Equal(2, Qplc(Decode(Probabilities)).Status);
    }

    [Fact]
    public void TooManyShotsAreALimit()
    {
        var (status, _, errors) = Qplc(Decode("""{"001": 5000000000}"""));
        Assert.Equal(3, status);
        Assert.Contains("QPL2010", errors);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("simulate")]
    public void ASampleIsListedInARandomOrder(string verb)
    {
        var path = Save("import std; if toss() && toss() then { abort } b = toss()");
        if (verb == "simulate")
            path = Save(Succeeding("compile", path), "program.qasm");
        string[] command = [verb, path, "--shots", "400", "--seed", "3", "--each-shot"];

        var report = Json(command);
        var shots = report["sequence"].AsArray().Select(shot => shot.ToString()).ToList();
        int Counted(int outcome) => (int)report["outcomes"][outcome]["count"];
        Assert.Equal((Counted(0), Counted(1)), (shots.Count(s => s == "0"), shots.Count(s => s == "1")));
        Assert.Equal(400 - Counted(0) - Counted(1), shots.Count(shot => shot == "abort"));

        // Independent neighbours differ with probability 1 - 1/16 - 2 · 9/64, so about 262 of 399 times.
        Assert.InRange(shots.Zip(shots.Skip(1)).Count(pair => pair.First != pair.Second), 210, 315);
        Assert.True(JsonNode.DeepEquals(report, Json(command)));
        Assert.Equal(2, Qplc(verb, path, "--each-shot").Status);
    }

    private string[] Decode(string results) =>
        ["decode", Save(Header, "file.qasm"), Save(results, "results.txt"), "--each-shot"];
}
