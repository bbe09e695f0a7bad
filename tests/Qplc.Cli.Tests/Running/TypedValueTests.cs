using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Running;

public class TypedValueTests : Workspace
{
    [Theory]
    [InlineData("v = tt", "true")]
    [InlineData("v = 4611686018427387903", "4611686018427387903")]
    [InlineData("v = 2.0", "2.0")]
    [InlineData("v = 0.0 - 1e-7", "-1E-07")]
    [InlineData("v : List(List(Nat)) = [[], [1, 2]]", "[[],[1,2]]")]
    [InlineData("v = (1, (), ff)", """{"tuple":[1,{"tuple":[]},false]}""")]
    [InlineData("v : Nat + bit = left 3", """{"constructor":"left","fields":[3]}""")]
    [InlineData("new qbit a, b; v = [a, b]", """[{"qubit":0},{"qubit":1}]""")]
    [InlineData("data State = q0 | q1; v = q1", """{"constructor":"q1","fields":[]}""")]
    [InlineData(
        "data T = leaf | node(T, bit); v = node(leaf, tt)",
        """{"constructor":"node","fields":[{"constructor":"leaf","fields":[]},true]}"""
    )]
    public void EveryEngineGivesTheSameTypedValue(string text, string expected)
    {
        var program = Save(text);
        var file = Save(Succeeding("compile", program), "program.qasm");
        JsonNode[] reports = [Json("run", program), Json("trace", program), Json("simulate", file)];
        Assert.All(reports, report => Assert.Equal(expected, Typed(report)["v"].ToJsonString()));
        Assert.Equal(expected, Typed(Json("decode", file, Save("{\"\": 1}", "c.json")))["v"].ToJsonString());
    }

    [Fact]
    public void ARealOfAnOpenInputIsText()
    {
        var file = Save(
            Succeeding("compile", Save("input theta : Real; v = (theta, 2 * theta)")),
            "program.qasm"
        );
        Assert.Equal(
            """{"v":{"tuple":[{"text":"theta"},{"text":"f(theta)"}]}}""",
            Typed(Json("decode", file, Save("{\"\": 1}", "c.json"))).ToJsonString()
        );
    }

    [Fact]
    public void AFileWithAnOpenInputAndABoundCanFit()
    {
        const string Toss = "new qbit q; q *= Ry(t); b = measure q";
        var program = Save($"input t : Real; {Toss}; while b do {{ discard b; {Toss} }}");
        var file = Save(Succeeding("compile", program, "--target", "ibm", "--bound", "0"), "program.qasm");

        // The one bit is the first toss, and a 1 overflows.
        var counts = Save("""{"0": 750, "1": 250}""", "c.json");
        var fit = Json("decode", file, counts, "--input", "t=pi/3", "--against", program);
        Assert.True((bool)fit["against"]["fits"]);
    }

    [Fact]
    public void AnOpenInputThatIsGivenIsANumberAndCanFit()
    {
        var program = Save("input t : Real; new qbit q; q *= Ry(t); b = measure q; v = 3 * t");
        var file = Save(Succeeding("compile", program, "--target", "ibm"), "program.qasm");

        // The probability of 1 is sin²(π/6), which is 1/4.
        string[] decode = ["decode", file, Save("""{"0": 750, "1": 250}""", "c.json"), "--input", "t=pi/3"];
        Assert.Equal(Math.PI, (double)Typed(Json(decode))["v"], 12);
        Assert.True((bool)Json([.. decode, "--against", program])["against"]["fits"]);
    }

    /// <summary>The test's own parser refuses a document that is more than 64 deep.</summary>
    [Fact]
    public void ADeepValueIsFlat()
    {
        var program = Save("data T = z | s(T, Nat); v = z; repeat 3000 do { v = s(v, 7) }");
        var steps = Typed(Json("run", program))["v"]["postfix"].AsArray();
        Assert.Equal(6001, steps.Count);
        Assert.Equal(
            ["""{"constructor":"z","fields":0}""", "7", """{"constructor":"s","fields":2}"""],
            steps.Take(3).Select(step => step.ToJsonString())
        );
    }

    [Fact]
    public void AFilesOwnVariablesGoByTheirTypes()
    {
        var file = Save(
            """
            bit[2] bits = "10"; int ten = 10; bool yes = true; float whole = 3; uint[64] large = 0xFFFFFFFFFFFFFFFF;
            array[int[8], 2, 2] grid = {{1, -2}, {3, 4}}; complex z = 1 + 2im;
            """,
            "file.qasm"
        );
        Assert.Equal(
            """{"bits":[false,true],"ten":10,"yes":true,"whole":3.0,"large":18446744073709551615,"grid":[[1,-2],[3,4]]}""",
            Without(Typed(Json("simulate", file)), "z").ToJsonString()
        );
        Assert.Equal("1 + 2im", (string)Typed(Json("simulate", file))["z"]["text"]);
    }

    [Fact]
    public void ATracesNodesAreTypedToo()
    {
        var nodes = Json("trace", Save("new qbit q; v = (q, 2)"))["nodes"].AsArray();
        Assert.Equal("""{"v":{"tuple":[{"qubit":1},2]}}""", nodes[^1]["typed"].ToJsonString());
    }

    private static JsonObject Typed(JsonNode report) => report["outcomes"][0]["typed"].AsObject();

    private static JsonObject Without(JsonObject values, string name)
    {
        values.Remove(name);
        return values;
    }
}
