using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Running;

public class RunTests : Workspace
{
    private static readonly JsonObject Expected = JsonNode
        .Parse(File.ReadAllText(InRepository("tests/conformance/expected.json")))
        .AsObject();

    public static TheoryData<string> Programs =>
        [
            .. Expected
                .Select(program => program.Key)
                .Where(name => name.StartsWith("data", StringComparison.Ordinal)),
        ];

    [Theory]
    [MemberData(nameof(Programs))]
    public void AgreesWithTheIndependentInterpreter(string name)
    {
        var outcomes = Outcomes(
            Json("run", InRepository($"tests/conformance/programs/{name}.qpl"), "--measure")
        );
        Assert.All(Expected[name]["outcomes"].AsObject(), outcome =>
            Assert.Equal((double)outcome.Value, outcomes[outcome.Key], 1e-9)
        );
    }

    [Theory]
    [InlineData("new qbit q; b = tt; while b do { q *= Rx(1) }")]
    [InlineData("b = tt; while b do { new qbit q; q *= H; _ = measure q }")]
    [InlineData("proc spin :: () -> b : bit { b = spin() } b = spin()")]
    public void ShowsDivergence(string source) =>
        Assert.Equal(1, (double)Json("run", Save(source))["diverge"], 1e-12);

    [Fact]
    public void PrintsValuesInSourceSyntax()
    {
        var source = Save(
            """
            data B = none | box(qbit, I);
            b = [box(new qbit, ()), none];
            a : mu X. X + qbit * bit * Nat = fold right (new qbit, tt, 1000000000)
            """
        );
        Assert.Equal(
            "a=fold right (q0, tt, 1000000000) b=[box(q1, ()), none]",
            Outcomes(Json("run", source)).Single().Key
        );
    }

    [Fact]
    public void ImportsDeclarations()
    {
        Save(
            "gate Flip q { q *= X } proc one :: () -> b : bit { new qbit q; q *= Flip; b = measure q }",
            "library.qpl"
        );
        Assert.Equal("b=tt", Outcomes(Json("run", Save("import \"library.qpl\"; b = one()"))).Single().Key);
    }

    [Fact]
    public void SamplesRepeatably()
    {
        string[] arguments =
        [
            "run",
            InRepository("examples/ghz.qpl"),
            "--measure",
            "--shots",
            "10000",
            "--seed",
            "7",
        ];
        Assert.Equal(Succeeding(arguments), Succeeding(arguments));
        Assert.InRange(Outcomes(Json(arguments))["l=[tt, tt, tt]"], 0.47, 0.53);
    }

    [Fact]
    public void DecodesAStoredHeaderOfVersionOne()
    {
        var qasm = Save(
            """
            // qplc layout 1
            //   bits 3
            //   output v = if result[0] then right (result[1], 7) else left [q[2]]
            //   abort = result[2]
            """,
            "old.qasm"
        );
        var report = Json(
            "decode",
            qasm,
            Save("""{"011": 5, "000": 1, "010 1": 2, "100": 2}""", "counts.json")
        );
        Assert.Equal(
            new Dictionary<string, double> { ["v=right (tt, 7)"] = 0.5, ["v=left [q0]"] = 0.3 },
            Outcomes(report)
        );
        Assert.Equal(0.2, (double)report["abort"]);
    }
}
