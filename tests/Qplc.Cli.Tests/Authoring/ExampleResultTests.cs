namespace Qplc.Cli.Tests.Authoring;

/// <summary>The results that the examples' comments promise.</summary>
public class ExampleResultTests : Workspace
{
    [Theory]
    [InlineData("coin-toss", "b=ff", 1)]
    [InlineData("repeat-until-success", "b=ff", 4.0 / 5)]
    [InlineData("grover", "found=(tt, tt, ff)", 121.0 / 128)]
    [InlineData("bernstein-vazirani", "found=[tt, ff, tt, tt]", 1)]
    [InlineData("phase-estimation", "digits=[ff, tt, tt]", 1)]
    [InlineData("order-finding", "digits=[ff, ff, ff]", 0.25)]
    [InlineData("order-finding", "digits=[ff, tt, ff]", 0.25)]
    [InlineData("order-finding", "digits=[tt, ff, ff]", 0.25)]
    [InlineData("order-finding", "digits=[tt, tt, ff]", 0.25)]
    [InlineData("repetition-code", "kept=tt", (0.972 * 0.972) + (0.028 * 0.028))]
    [InlineData("repetition-code", "log=[clean, clean]", 0.73 * 0.73)]
    [InlineData("distillation", "kept=[(q0, q1), (q2, q3)]", 17.0 / 25 * 17 / 25)]
    [InlineData("measured-ghz", "l=[q0, q1, q2]", 3.0 / 64)]
    [InlineData("qubit-tree", "t=leaf", 0.5)]
    [InlineData("qubit-tree", "t=node(leaf, q1, leaf)", 0.125)]
    [InlineData("quicksort", "l=[(0, q0), (1, q1), (3, q2)]", 6.0 / 64)]
    [InlineData("repetition-memory", "kept=tt", 1)]
    [InlineData("steane-code", "bitFlip=0 kept=tt phaseFlip=0", 0.75)]
    [InlineData("steane-code", "bitFlip=5 kept=tt phaseFlip=5", 0.25)]
    [InlineData("surface-code", "logical=ff", 1)]
    [InlineData("shor", "factors=(3, 5)", 0.75)]
    [InlineData("shor", "factors=(1, 15)", 0.25)]
    public void HasTheProbability(string name, string value, double probability)
    {
        var outcomes = Outcomes(Json("run", Example(name)));
        Assert.Equal(
            probability,
            outcomes
                .Where(each => each.Key.Contains(value, StringComparison.Ordinal))
                .Sum(each => each.Value),
            9
        );
    }

    [Theory]
    [InlineData("teleport", "input q : qbit; b = q")]
    [InlineData("long-range-cnot", "input control : qbit; input target : qbit; control, target *= CNOT")]
    [InlineData("ghz", "new qbit a, b, c; a *= H; a, b *= CNOT; a, c *= CNOT; l = [a, b, c]")]
    [InlineData("ghz-feed-forward", "import std; l = ghz(4)")]
    [InlineData(
        "cluster-state",
        "import std; (a, b, c, d) = (plus(), plus(), plus(), plus()); a, b *= CZ; b, c *= CZ; c, d *= CZ; l = [a, b, c, d]"
    )]
    public void IsTheSameChannelAs(string name, string plain)
    {
        var qasm = Save(Succeeding("compile", Save(plain)), "plain.qasm");
        Assert.Equal("equal", (string)Json("verify", Example(name), "--qasm", qasm)["verdict"]);
    }

    [Fact]
    public void DistillationLeavesOneFlipInSeventeen()
    {
        var outcomes = Outcomes(Json("run", Example("distillation"), "--input", "n=2", "--measure"));
        var flipped = outcomes["kept=[(tt, ff)]"] + outcomes["kept=[(ff, tt)]"];
        Assert.Equal(1.0 / 17, flipped / (1 - outcomes["kept=[]"]), 9);
    }

    [Theory]
    [InlineData(1, "ff")]
    [InlineData(2, "tt")]
    [InlineData(7, "ff")]
    public void TheSteaneCodeCorrectsOtherQubitsToo(int qubit, string logical)
    {
        string[] inputs = ["--input", $"faulty={qubit}", "--input", $"logical={logical}"];
        var outcomes = Outcomes(Json(["run", Example("steane-code"), .. inputs]));
        Assert.Equal(0.25, outcomes[$"bitFlip={qubit} kept={logical} phaseFlip={qubit}"], 9);
    }

    [Fact]
    public void QaoaCutsAnEdgeAsOftenAsItsFormulaSays()
    {
        var outcomes = Outcomes(Json("run", Example("qaoa"), "--input", "gamma=0.4", "--input", "beta=0.3"));
        var cut = outcomes.Where(each => each.Key[..11] is "cut=[tt, ff" or "cut=[ff, tt");
        Assert.Equal(0.5 + (Math.Sin(1.2) * Math.Sin(0.8) / 4), cut.Sum(each => each.Value), 9);
    }

    [Fact]
    public void AllAreFormatted()
    {
        string[] programs =
        [
            .. Directory.GetFiles(InRepository("examples"), "*.qpl"),
            InRepository("compiler/Qplc.Language/Standard/std.qpl"),
        ];
        Assert.Equal("", Succeeding(["fmt", "--check", .. programs]));
    }

    private static string Example(string name) => InRepository($"examples/{name}.qpl");
}
