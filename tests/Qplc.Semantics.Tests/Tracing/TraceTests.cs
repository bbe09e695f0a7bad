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
            Assert.Equal(("skip", "ff"), ((string)node["term"], (string)node["values"]["b"]));
            Assert.Equal(1, (double)node["probability"] * Math.Pow(2, index + 1), 1e-12);
        }
    }

    [Fact]
    public void GhzGrowsOneQubitAtATimeAsInThePaper()
    {
        var outline = Json("trace", InRepository("examples/ghz.qpl"), "--input", "n=3", "--outline")["nodes"]
            .AsArray();
        Assert.Equal(
            [Gamma("0", "1"), Gamma("00", "11"), Gamma("000", "111")],
            outline.Select(node => (string)node["state"]).SkipWhile(state => state == "1")
        );
        Assert.Equal("[@3, @2, @1]", (string)outline[^1]["values"]["l"]);

        static string Gamma(string a, string b) =>
            $"0.5|{a}⟩⟨{a}| + 0.5|{a}⟩⟨{b}| + 0.5|{b}⟩⟨{a}| + 0.5|{b}⟩⟨{b}|";
    }

    [Fact]
    public void EachStepNamesItsRuleAndItsProbability()
    {
        var graph = Json("trace", Save("new qbit q; q *= Ry(pi / 3); b = measure q"));
        Assert.Equal(
            [
                ("qbit", true, 1),
                ("seq1", false, 1),
                ("unitary", true, 1),
                ("seq1", false, 1),
                ("measure0", false, 0.75),
                ("measure1", false, 0.25),
            ],
            graph["edges"]
                .AsArray()
                .Select(edge =>
                    ((string)edge["rule"], (bool)edge["seq2"], Math.Round((double)edge["probability"], 12))
                )
        );
    }

    [Fact]
    public void DiscardingClosesTheGapInThePointers()
    {
        var end = Nodes(Json("trace", Save("new qbit a, b, c; c *= X; discard a")), "halt").Single();
        Assert.Equal(
            ("@1", "@2", "|01⟩⟨01|"),
            ((string)end["values"]["b"], (string)end["values"]["c"], (string)end["state"])
        );
    }

    [Fact]
    public void AnOutcomeThatCannotHappenIsShownButNotFollowed() =>
        Assert.Equal(
            "0",
            (string)
                Nodes(Json("trace", Save("new qbit q; b = measure q; discard b")), "impossible").Single()[
                    "state"
                ]
        );

    [Theory]
    [InlineData(0, 1)]
    [InlineData(24, 0.5)]
    [InlineData(40, 0.25)]
    public void WhatStepsCutsOffIsUnresolved(int steps, double unresolved) =>
        Assert.Equal(unresolved, (double)Json("trace", CoinToss, "--steps", $"{steps}")["unresolved"], 1e-12);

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
        var (status, output, errors) = Qplc(
            "trace",
            Save("n = 0; b = tt; while b do { n = s(n) }"),
            "--max-nodes",
            "200",
            "--json"
        );
        Assert.Equal((3, 200), (status, JsonNode.Parse(output)["nodes"].AsArray().Count));
        Assert.Contains("--max-nodes", errors, StringComparison.Ordinal);
    }

    [Fact]
    public void DotHasEveryNodeAndEdge()
    {
        var lines = Succeeding("trace", CoinToss, "--steps", "30", "--format", "dot").Split('\n');
        var graph = Json("trace", CoinToss, "--steps", "30");
        Assert.Equal(
            graph["edges"].AsArray().Count,
            lines.Count(line => line.Contains(" -> n", StringComparison.Ordinal))
        );
        Assert.Equal(
            graph["nodes"].AsArray().Count,
            lines.Count(line => line.Contains("[label=\"#", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void ThePageIsSelfContainedAndKeepsTheSourceAsText()
    {
        var path = Save(
            "// </pre><script src=\"evil.js\"></script>\nnew qbit q'; q' *= H; b = measure q'",
            "<b>&.qpl"
        );
        var page = Succeeding("trace", path, "--format", "html");
        Assert.All(["<script", "<b>", "http", "@import"], banned =>
            Assert.DoesNotContain(banned, page, StringComparison.Ordinal)
        );
        var svg = XElement.Parse(
            page[
                page.IndexOf("<svg", StringComparison.Ordinal)..page.IndexOf(
                    "</figure>",
                    StringComparison.Ordinal
                )
            ]
        );
        Assert.Equal(7, svg.Elements("g").Count());
        Assert.Equal(2, svg.Elements("g").Count(box => (string)box.Attribute("class") == "halt"));
    }

    private static List<JsonNode> Nodes(JsonNode graph, string kind) =>
        [.. graph["nodes"].AsArray().Where(node => (string)node["kind"] == kind)];
}
