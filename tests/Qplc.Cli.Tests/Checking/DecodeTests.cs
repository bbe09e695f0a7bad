using System.Text.Json.Nodes;
using Qplc.Language.Layouts;

namespace Qplc.Cli.Tests.Checking;

public class DecodeTests : Workspace
{
    /// <summary>Two other bits come before the three of <c>result</c>.</summary>
    private const string Counter = """
        // qplc layout 2
        //   bits 3
        //   bound 2
        //   output n = {binary [result[0], result[1]] in 0..2}
        //   overflow = result[2]
        bit[2] scratch;
        bit[3] result;
        """;

    private const string Biased = "new qbit a, b; a *= Ry(pi / 3); b *= X";

    private const string BiasedHeader = """
        // qplc layout 1
        //   bits 2
        //   output a = result[0]
        //   output b = result[1]
        """;

    [Theory]
    [InlineData("""{"001": 3, "010": 1}""")]
    [InlineData("""{"001 10": 1, "001 01": 2, "010 00": 1, "000 00": 0}""")]
    [InlineData("""{"0x1": 3, "0x2": 1}""")]
    [InlineData("""{"0x5": 3, "0xB": 1}""")]
    [InlineData("""{"0b001": 3.0, "0b010": "1",}""")]
    [InlineData("""{"001": 0.75, "010": 2.5e-1}""")]
    [InlineData("""["001", "010", "001", "001"]""")]
    [InlineData(
        """["[One, Zero, Zero]", "[Zero, One, Zero]", "[One, Zero, Zero]", "([One, One], [One, Zero, Zero])"]"""
    )]
    [InlineData("""{"[One, Zero, Zero]": 3, "[0, 1, 0]": 1}""")]
    [InlineData("""[["One", "Zero", "Zero"], [0, 1, 0], [true, false, false], [1, 0, 0]]""")]
    [InlineData("[[One, Zero, Zero], [Zero, One, Zero], [One, Zero, Zero], [One, Zero, Zero]]")]
    [InlineData("[One, Zero, Zero]\r\n[Zero, One, Zero]\r\n[One, Zero, Zero]\r\n[One, Zero, Zero]")]
    [InlineData("001\n010\n\n001 11\n001\n")]
    [InlineData("Counter({'001': 3, '010': 1})")]
    [InlineData("""{"scratch": {"11": 4}, "result": {"001": 3, "010": 1}}""")]
    [InlineData(
        """{"results": [{"data": {"result": {"samples": ["0x1", "0x1", "0x2", "0x1"], "num_bits": 3}}}]}"""
    )]
    [InlineData(
        """{"results": [{"header": {"creg_sizes": [["c", 1], ["result", 3]]}, "data": {"counts": {"0x2": 3, "0x4": 1}}}]}"""
    )]
    public void ReadsEachFormat(string counts) =>
        Assert.Equal(
            new Dictionary<string, double> { ["n=1"] = 0.75, ["n=2"] = 0.25 },
            Outcomes(Json(Decode(Counter, counts)))
        );

    [Fact]
    public void WarnsOfHexadecimalKeysUnlessTheirScopeIsGiven()
    {
        Assert.Contains("--keys", Qplc(Decode(Counter, """{"0x4": 1}""")).Errors);
        Assert.Equal(1, (double)Json(Decode(Counter, """{"0x4": 1}""", "--keys", "result"))["overflow"]);
        Assert.Equal(
            "n=1",
            Outcomes(Json(Decode(Counter, """{"0x4": 1}""", "--keys", "memory"))).Single().Key
        );
        Assert.Empty(
            Qplc(Decode(Counter, """{"00100": 1}""", "--keys", "memory", "--from", "qiskit")).Errors
        );
    }

    [Theory]
    [InlineData("qiskit", "a=ff b=tt")]
    [InlineData("braket", "a=tt b=ff")]
    [InlineData("qdk", "a=tt b=ff")]
    [InlineData("pytket", "a=tt b=ff")]
    [InlineData("cirq", "a=tt b=ff")]
    public void ReadsBitStringsInTheOrderOfTheirTool(string tool, string values)
    {
        var arguments = Decode(BiasedHeader, """{"10": 1}""", "--from", tool);
        Assert.Equal(values, Outcomes(Json(arguments)).Single().Key);
        Assert.Empty(Qplc(arguments).Errors);
    }

    [Fact]
    public void SaysWhichOrderItAssumed()
    {
        var errors = Qplc(Decode(BiasedHeader, """{"10": 1}""")).Errors;
        Assert.Contains("index 0 last", errors);
        Assert.Contains("--from", errors);
    }

    [Fact]
    public void CountsInvalidAndOverflowingShots()
    {
        var report = Json(Decode(Counter, """{"000": 5, "011": 2, "111": 1, "100": 2}"""));
        Assert.Equal(
            [0.5, 0.2, 0.3],
            [(double)report["halt"], (double)report["invalid"], (double)report["overflow"]]
        );
        Assert.Equal(5, (int)report["outcomes"][0]["count"]);
    }

    [Theory]
    [InlineData("""{"0101": 1}""", "has 4 bits, but 'result' has 3")]
    [InlineData("""{"01 101": 1}""", "has 2 bits, but 'result' has 3")]
    [InlineData("""{"01010": 1}""", "--keys memory")]
    [InlineData("""{"0xff": 1}""", "has 8 bits, but 'result' has 3")]
    [InlineData("""["[One, Zero]"]""", "has 2 bits, but 'result' has 3")]
    [InlineData("""{"0xg": 1}""", "hexadecimal")]
    [InlineData("""{"012": 1}""", "0 and 1")]
    [InlineData("""[[1, 0, 2]]""", "not '2'")]
    [InlineData("""{"001": -0.1, "010": 1.1}""", "quasi")]
    [InlineData("""{"001": 0.5, "010": 0.25}""", "sum to 0.75")]
    [InlineData("""{"001": null}""", "whole number")]
    [InlineData("""{"\ud800": 1}""", "Unicode")]
    [InlineData("""[{"001": 1}, {"001": 2}]""", "2 circuits")]
    [InlineData("001 37", "one shot")]
    [InlineData("{\n\"001\" 1}", "counts.json:2:7")]
    [InlineData("[]", "no shots")]
    [InlineData("\n", "no shots")]
    public void RefusesWithTheCause(string counts, string cause)
    {
        var (status, output, errors) = Qplc(Decode(Counter, counts));
        Assert.Equal((1, ""), (status, output));
        Assert.Contains(cause, errors);
    }

    [Fact]
    public void MeasuresTheFitToTheProgram()
    {
        var fit = Against("""{"10": 70, "11": 30}""", expectedStatus: 0);
        Assert.Equal(0.05, (double)fit["totalVariation"], 1e-12);
        Assert.Equal(
            Math.Pow(Math.Sqrt(0.7 * 0.75) + Math.Sqrt(0.3 * 0.25), 2),
            (double)fit["hellingerFidelity"],
            1e-12
        );
        Assert.False((bool)fit["reversedBitsFitBetter"]);
    }

    [Fact]
    public void RejectsCountsThatChanceCannotExplain()
    {
        Assert.InRange(
            (double)Against("""{"10": 7000, "11": 3000}""", expectedStatus: 1)["pValue"],
            1e-5,
            1e-3
        );
        Assert.Equal(0, (double)Against("""{"10": 750, "11": 250, "00": 1}""", expectedStatus: 1)["pValue"]);
    }

    [Theory]
    [InlineData("""{"10": 1}""", 0, "too few shots to tell (1)")]
    [InlineData("""{"10": 8, "11": 3}""", 0, "these 11 shots are consistent")]
    [InlineData("""{"00": 1}""", 1, "results that the program never gives")]
    public void SaysWhenThereAreTooFewShotsToTell(string counts, int status, string judgement)
    {
        var (_, output, _) = Qplc(Decode(BiasedHeader, counts, ["--against", Save(Biased)]));
        Assert.Contains(judgement, output);

        var fit = Against(counts, status);
        Assert.Equal(status == 0, (bool)fit["fits"]);
        Assert.Equal(judgement.Contains("too few"), (bool)fit["tooFewShots"]);
    }

    [Fact]
    public void TestsProbabilitiesOnlyWhenTheShotsAreGiven()
    {
        Assert.Null(Against("""{"10": 0.7, "11": 0.3}""", expectedStatus: 0)["pValue"]);
        Assert.False(
            (bool)Against("""{"10": 0.7, "11": 0.3}""", expectedStatus: 1, "--shots", "10000")["fits"]
        );
    }

    [Fact]
    public void SaysWhenTheBitsAreReversed()
    {
        const string reversed = """{"01": 750, "11": 250}""";
        Assert.Contains(
            "try --reverse-bits",
            Qplc(Decode(BiasedHeader, reversed, "--against", Save(Biased))).Output
        );
        Assert.Equal(
            0,
            (double)Against(reversed, expectedStatus: 0, "--reverse-bits")["totalVariation"],
            1e-12
        );
    }

    [Fact]
    public void ExpectsOnlyRunsThatEnd()
    {
        var program = Save("new qbit q; q *= H; a = measure q; while a do { skip }; b = tt");
        var fit = Json(Decode(BiasedHeader, """{"10": 100}""", "--against", program))["against"];
        Assert.Equal(0, (double)fit["totalVariation"], 1e-12);
    }

    /// <summary>The second file has no code to simulate, so the source alone must give the overflow.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ExpectsTheOverflowOfTheBound(bool isCompiled)
    {
        var program = Save(
            """
            proc count :: () -> n : Nat { new qbit q; q *= H; if measure q then { n = s(count()) } else { n = 0 } }
            n = count()
            """
        );
        var qasm = isCompiled ? Succeeding("compile", program, "--bound", "2") : Counter;
        var key = new string('0', LayoutHeader.Read(new("file.qasm", qasm)).ResultWidth);
        var rows = Json(Decode(qasm, key, "--against", program))["against"]["histogram"].AsArray();
        Assert.Equal(
            new Dictionary<string, double>
            {
                ["n = 0"] = 0.5,
                ["n = 1"] = 0.25,
                ["n = 2"] = 0.125,
                ["overflow"] = 0.125,
            },
            rows.ToDictionary(row => (string)row["event"], row => Math.Round((double)row["expected"], 12))
        );
    }

    private string[] Decode(string qasm, string counts, params string[] flags) =>
        ["decode", Save(qasm, "file.qasm"), Save(counts, "counts.json"), .. flags];

    private JsonNode Against(string counts, int expectedStatus, params string[] flags)
    {
        var (status, output, _) = Qplc(
            Decode(BiasedHeader, counts, ["--against", Save(Biased), "--json", .. flags])
        );
        Assert.Equal(expectedStatus, status);
        return JsonNode.Parse(output)["against"];
    }
}
