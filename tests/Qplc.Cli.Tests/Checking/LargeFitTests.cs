using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Checking;

/// <summary><c>decode --against</c> where there are more outcomes than shots.</summary>
public class LargeFitTests : Workspace
{
    private const string Coins = "import std; input n : Nat; l = hadamardAll(qubits(n))";

    [Fact]
    public void FairCoinsFitTheirList()
    {
        var fit = Fit(Decode(coins: 9, _ => true), expectedStatus: 0);
        Assert.True((bool)fit["listed"]);
        Assert.Equal(512, (int)fit["tested"]["outcomes"]);
    }

    [Fact]
    public void FairCoinsFitASampleAndTheTextSaysWhatWasTested()
    {
        var output = Succeeding(Decode(coins: 24, _ => true));
        Assert.Contains("marginals (25), pairs of them (300)", output);
        Assert.Contains("against 3000 sampled runs", output);
        Assert.Contains("consistent with the program in what was tested", output);
    }

    [Fact]
    public void ASampleNamesAStuckBit()
    {
        var fit = Fit(Decode(coins: 24, shot => shot[^1] == '0'), expectedStatus: 1);
        Assert.False((bool)fit["listed"]);
        Assert.Null(fit["totalVariation"]);
        Assert.Equal(0, (double)fit["deviations"][0]["observed"]);
        Assert.Matches("part (1|24) of l is tt", (string)fit["deviations"][0]["event"]);
    }

    [Fact]
    public void RunsThatCannotBeFollowedGiveNoVerdict()
    {
        var file = Save(Succeeding("compile", Save("new qbit q; q *= H; b = measure q")), "file.qasm");
        var endless = Save("n = 0; b = tt; while b do { n = s(n) }; discard n");
        string[] arguments = ["decode", file, Save("0\n1", "shots"), "--against", endless];
        Assert.Null(Fit([.. arguments, "--max-steps", "2000"], expectedStatus: 3)["fits"]);
    }

    private static JsonNode Fit(string[] arguments, int expectedStatus)
    {
        var (status, output, errors) = Qplc([.. arguments, "--json"]);
        Assert.True(status == expectedStatus, $"{status}: {errors}");
        return JsonNode.Parse(output)["against"];
    }

    private string[] Decode(int coins, Func<string, bool> isKept)
    {
        string[] flags = ["--input", $"n={coins}", "--measure"];
        var program = Save(Coins);
        var file = Save(Succeeding(["compile", program, .. flags]), "file.qasm");

        Random random = new(1);
        var shots = Enumerable.Range(0, 400).Select(_ => random.GetString("01", coins)).Where(isKept);
        return ["decode", file, Save(string.Join('\n', shots), "shots"), "--against", program, .. flags];
    }
}
