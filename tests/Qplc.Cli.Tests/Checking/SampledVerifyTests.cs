namespace Qplc.Cli.Tests.Checking;

public class SampledVerifyTests : Workspace
{
    private const string Toss = "proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }\n";
    private const string Geometric =
        Toss + "n = 0; more = toss(); while more do { n = s(n); discard more; more = toss() }";

    /// <summary>No result comes twice.</summary>
    private const string FortyCoins = Toss + "l = []; repeat 40 do { l = toss() :: l }";

    [Theory]
    [InlineData(FortyCoins, "equal")]
    [InlineData(Geometric, "bounded")]
    [InlineData("input q : qbit; q *= T", "equal")]
    public void PassesAndSaysThatItIsSampled(string source, string verdict)
    {
        var output = Succeeding("verify", Save(source), "--bound", "2", "--shots", "300", "--seed", "1");
        Assert.StartsWith($"{verdict} (sampled with 300 shots", output);
        Assert.Contains("no proof", output);
    }

    [Theory]
    [InlineData(FortyCoins, Toss + "l = []; repeat 39 do { l = toss() :: l }; l = ff :: l", "word 1 of l")]
    [InlineData(
        FortyCoins,
        Toss + "l = []; repeat 38 do { l = toss() :: l }; b = toss(); l = copy b :: b :: l",
        "word before"
    )]
    [InlineData("input q : qbit; q *= Z", "input q : qbit; skip", "in bases")]
    [InlineData("new qbit q; q *= H; q *= S", "new qbit q; q *= H; q *= inv S", "in bases Y")]
    public void FindsAPlantedFault(string source, string wrong, string witness)
    {
        var file = Save(Succeeding("compile", Save(wrong, "wrong.qpl")), "wrong.qasm");
        var (status, output, _) = Qplc(
            "verify",
            Save(source),
            "--qasm",
            file,
            "--shots",
            "400",
            "--seed",
            "1"
        );
        Assert.Equal(1, status);
        Assert.Contains(witness, output);
    }

    [Fact]
    public void FindsAnEarlyOverflow()
    {
        var file = Save(Succeeding("compile", Save(Geometric), "--bound", "1"), "small.qasm");
        Assert.Equal(
            1,
            Qplc(
                "verify",
                Save(Geometric),
                "--qasm",
                file,
                "--bound",
                "8",
                "--shots",
                "1000",
                "--seed",
                "1"
            ).Status
        );
    }

    [Fact]
    public void TooFewShotsAreInconclusive() =>
        Assert.Equal(3, Qplc("verify", Save(Geometric), "--shots", "5").Status);
}
