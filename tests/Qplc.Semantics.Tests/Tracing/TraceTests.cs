using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Qplc.Semantics.Tests.Tracing;

public class TraceTests : Workspace
{
    private static readonly string CoinToss = InRepository("tests/conformance/programs/core-coin-toss.qpl");

    /// <summary>The paper's terminal configurations are (skip | b = ff | · | 2⁻ⁱ).</summary>
    [Fact]
    public void TheCoinTossEndsAsInThePaper()
    {
        var ends = Nodes(Json("trace", CoinToss), "halt");
        Assert.Equal(40, ends.Count);
        foreach (var (index, node) in ends.Index())
        {
            Assert.Equal("skip", (string)node["term"]);
            Assert.Equal("ff", (string)node["values"]["b"]);
            Assert.Equal(1, (double)node["probability"] * Math.Pow(2, index + 1), 1e-12);
        }
    }

    [Fact]
    public void GhzGrowsOneQubitAtATimeAsInThePaper()
    {
        static string Ghz(string zeros, string ones) =>
            $"0.5|{zeros}⟩⟨{zeros}| + 0.5|{zeros}⟩⟨{ones}| + 0.5|{ones}⟩⟨{zeros}| + 0.5|{ones}⟩⟨{ones}|";

        var outline = Json("trace", InRepository("examples/ghz.qpl"), "--input", "n=3", "--outline");
        var nodes = outline["nodes"].AsArray();
        var states = nodes.Select(node => (string)node["state"]).SkipWhile(state => state == "1");
        Assert.Equal([Ghz("0", "1"), Ghz("00", "11"), Ghz("000", "111")], states);
        Assert.Equal("[@3, @2, @1]", (string)nodes[^1]["values"]["l"]);
    }

    [Fact]
    public void EachStepNamesItsRuleAndItsProbability()
    {
        static (string Rule, bool IsInSequence, double Probability) ReadEdge(JsonNode edge)
        {
            var probability = Math.Round((double)edge["probability"], 12);
            return ((string)edge["rule"], (bool)edge["seq2"], probability);
        }

        (string, bool, double)[] expected =
        [
            ("qbit", true, 1),
            ("seq1", false, 1),
            ("unitary", true, 1),
            ("seq1", false, 1),
            ("measure0", false, 0.75),
            ("measure1", false, 0.25),
        ];
        var graph = Json("trace", Save("new qbit q; q *= Ry(pi / 3); b = measure q"));
        Assert.Equal(expected, graph["edges"].AsArray().Select(ReadEdge));
    }

    [Fact]
    public void DiscardingClosesTheGapInThePointers()
    {
        var graph = Json("trace", Save("new qbit a, b, c; c *= X; discard a"));
        var end = Nodes(graph, "halt").Single();
        Assert.Equal("@1", (string)end["values"]["b"]);
        Assert.Equal("@2", (string)end["values"]["c"]);
        Assert.Equal("|01⟩⟨01|", (string)end["state"]);
    }

    [Fact]
    public void AnOutcomeThatCannotHappenIsShownButNotFollowed()
    {
        var graph = Json("trace", Save("new qbit q; b = measure q; discard b"));
        var impossible = Nodes(graph, "impossible").Single();
        Assert.Equal("0", (string)impossible["state"]);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(24, 0.5)]
    [InlineData(40, 0.25)]
    public void WhatStepsCutsOffIsUnresolved(int steps, double unresolved)
    {
        var graph = Json("trace", CoinToss, "--steps", $"{steps}");
        Assert.Equal(unresolved, (double)graph["unresolved"], 1e-12);
    }

    [Theory]
    [InlineData("b = tt; new qbit q; while b do { q *= Ry(1) }")]
    [InlineData("b = tt; new qbit p; while b do { p *= X; discard b; new qbit q; q *= X; b = measure q }")]
    [InlineData("proc f :: a : bit -> b : bit { c = a; b = f(c) } b = f(tt)")]
    public void APathThatComesBackDiverges(string program) =>
        Assert.Equal(1, (double)Json("trace", Save(program))["diverge"], 1e-12);

    [Fact]
    public void AStateThatWillEndTheLoopIsNoCycle()
    {
        var path = Save(
            "b = tt; new qbit p, q; q *= X; p *= X; while b do { discard b; b = measure p; p = q; new qbit q }"
        );
        Assert.Equal(1, (double)Json("trace", path)["halt"], 1e-12);
    }

    [Fact]
    public void AnEndlessGraphStopsAtTheLimit()
    {
        var path = Save("n = 0; b = tt; while b do { n = s(n) }");
        var (status, output, errors) = Qplc("trace", path, "--max-nodes", "200", "--json");
        Assert.Equal(3, status);
        Assert.Equal(200, JsonNode.Parse(output)["nodes"].AsArray().Count);
        Assert.Contains("--max-nodes", errors, StringComparison.Ordinal);
    }

    [Fact]
    public void DotHasEveryNodeAndEdge()
    {
        var lines = Succeeding("trace", CoinToss, "--steps", "30", "--format", "dot").Split('\n');
        int CountLinesWith(string text) => lines.Count(line => line.Contains(text, StringComparison.Ordinal));

        var graph = Json("trace", CoinToss, "--steps", "30");
        Assert.Equal(graph["edges"].AsArray().Count, CountLinesWith(" -> n"));
        Assert.Equal(graph["nodes"].AsArray().Count, CountLinesWith("[label=\"#"));
    }

    [Fact]
    public void ThePageIsSelfContainedAndKeepsTheSourceAsText()
    {
        var source = """
            // </pre><script src="evil.js"></script>
            new qbit q'; q' *= H; b = measure q'
            """;
        var page = Succeeding("trace", Save(source, "<b>&.qpl"), "--format", "html");
        string[] bannedTexts = ["<script", "<b>", "http", "@import"];
        foreach (var banned in bannedTexts)
            Assert.DoesNotContain(banned, page, StringComparison.Ordinal);

        var svgStart = page.IndexOf("<svg", StringComparison.Ordinal);
        var svgEnd = page.IndexOf("</figure>", StringComparison.Ordinal);
        var boxes = XElement.Parse(page[svgStart..svgEnd]).Elements("g").ToList();
        Assert.Equal(7, boxes.Count);
        Assert.Equal(2, boxes.Count(box => (string)box.Attribute("class") == "halt"));
    }

    private static List<JsonNode> Nodes(JsonNode graph, string kind) =>
        [.. graph["nodes"].AsArray().Where(node => (string)node["kind"] == kind)];
}
