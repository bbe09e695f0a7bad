using System.Xml.Linq;

namespace Qplc.Cli.Tests.Compiling;

public class PictureTests : CompilerWorkspace
{
    private const string Nested = """
        proc flip :: q : qbit -> q : qbit { q *= T }
        proc bell :: a : qbit, b : qbit -> a : qbit, b : qbit { a *= H; a, b *= CNOT; flip(&b) }
        input x : qbit;
        new qbit y, z;
        bell(&x, &y);
        inv bell(&y, &z);
        x *= Rz(3 * pi / 4)
        """;

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(InRepository("examples"), "*.qpl").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void APictureFitsAPageAndWithAllCallsOpenShowsEveryMeasurement(string name)
    {
        string[] flags = ["--target", "qiskit", "--bound", "2", "--optimize", "none"];
        if (name is "quicksort")
            flags = [.. flags, "--input", "n=2"];

        var picture = Draw(Example(name), [.. flags, "--depth", "1000"]);
        Assert.InRange((double)picture.Attribute("width"), 1, 1200);
        var code = Code(Example(name), flags);
        if (Qubits(code) <= 12)
            Assert.Equal(Count(code, "= measure"), Shapes(picture, "meter").Count);
    }

    [Theory]
    [InlineData("order-finding")]
    [InlineData("surface-code")]
    [InlineData("measured-ghz")]
    [InlineData("quicksort")]
    public void APictureWithNoFlagsFitsAPage(string name) =>
        Assert.InRange((double)Draw(Example(name)).Attribute("width"), 1, 1200);

    [Theory]
    [InlineData("0", "bell, inv bell, Rz")]
    [InlineData("1", "H, flip, inv flip, H, Rz")]
    [InlineData("2", "H, T, T†, H, Rz")]
    public void DepthOpensCallsOneLevelAtATime(string depth, string boxes)
    {
        string[] names = ["bell", "inv bell", "flip", "inv flip", "H", "T", "T†", "Rz"];
        var texts = Texts(Draw(Save(Nested), "--depth", depth, "--optimize", "none"));
        Assert.Equal(boxes.Split(", ").Order(), texts.Where(names.Contains).Order());
    }

    [Fact]
    public void InputsOutputsAndAnglesHaveTheSourcesNames()
    {
        var texts = Texts(Draw(Save(Nested))).ToHashSet();
        Assert.Superset(new HashSet<string> { "q[0] x", "q[1] |0⟩", "x", "y", "z", "3π/4" }, texts);
    }

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("qiskit")]
    public void ABranchIsBoxedWithItsConditionAndTappedFromTheMeter(string target)
    {
        var path = Save("new qbit a, b; a *= H; größe = measure a; if größe then { b *= X } else { b *= H }");
        var picture = Draw(path, "--target", target);
        Assert.Contains("if größe", Texts(picture));
        foreach (var kind in new[] { "meter", "classical", "tap", "if", "else" })
            Assert.Single(Shapes(picture, kind));
    }

    [Fact]
    public void LoopsBarriersAndDelaysAreDrawn()
    {
        var path = Save(
            """
            new qbit p, r; r *= H; b = measure r;
            while b do { new qbit q; q *= H; barrier p, q; delay(200 ns) p; b = measure q }
            """
        );
        var picture = Draw(path, "--target", "qiskit");
        Assert.Single(Shapes(picture, "while"));
        Assert.Equal(2, Shapes(picture, "barrier").Count);
        Assert.Contains("200 ns", Texts(picture));
    }

    [Fact]
    public void QubitsThatLookAlikeShareALine()
    {
        var picture = Draw(
            Save("import std; l = new qbit[100]; qft(&l); l *= H; bits = measure l"),
            "--optimize",
            "none"
        );
        Assert.Contains("q[0:99] |0⟩", Texts(picture));
        Assert.Contains("bits[0] … bits[99]", Texts(picture));
        Assert.Single(Shapes(picture, "meter"));
        Assert.DoesNotContain("bits[0]", Texts(picture));
    }

    [Fact]
    public void AFoldAvoidsCuttingAFrame()
    {
        var path = Save("new qbit p; repeat 8 do { new qbit q; q *= H; if measure q then { p *= H } }");
        for (var width = 50; width < 60; width++)
            Assert.Equal(8, Shapes(Draw(path, "--target", "ibm", "--width", $"{width}"), "if").Count);
    }

    [Fact]
    public void EachCallOfOneDefHasItsOwnBox()
    {
        var gates = string.Concat(Enumerable.Repeat("a, b *= CNOT; a *= H; b *= T; ", 20));
        var calls = string.Concat(Enumerable.Repeat("f(&a, &b); ", 6));
        var path = Save(
            $"proc f :: a : qbit, b : qbit -> a : qbit, b : qbit {{ {gates} }} new qbit a, b; {calls}"
        );
        foreach (var target in new[] { "openqasm3", "qiskit" })
        {
            Assert.Equal(6, Shapes(Draw(path, "--target", target), "call").Count);
            Assert.Equal(120, Shapes(Draw(path, "--target", target, "--depth", "1"), "target").Count);
        }
    }

    [Fact]
    public void TextCanFoldCallsToo() =>
        Assert.Contains("[inv bell:1]", Succeeding("draw", Save(Nested), "--depth", "0"));

    /// <summary>The second qubit waits for a measurement and for feed-forward: 1 µs and 0.5 µs.</summary>
    [Fact]
    public void ATimelineShowsWhereAQubitIdles()
    {
        var path = Save("new qbit a, b; a *= H; a, b *= CNOT; if measure a then { b *= X }");
        var picture = Draw(
            path,
            "--timeline",
            "--target",
            "ibm",
            "--noise",
            "measure-time=1us,feed-forward-time=500ns"
        );
        var idle = Assert.Single(Shapes(picture, "idle"));
        var measurement = Assert.Single(Shapes(picture, "measure"));
        Assert.Equal(
            1.5,
            (double)idle.Attribute("width") / (double)measurement.Attribute("width"),
            tolerance: 0.001
        );
        Assert.Contains("1.5 µs", Texts(picture));
    }

    [Fact]
    public void AHistogramsBarsAreAsLongAsTheProbabilities()
    {
        var program = Save("new qbit q; q *= Ry(pi / 3); b = measure q");
        var circuit = Save(Succeeding("compile", program), "circuit.qasm");
        foreach (var command in new[] { new[] { "run", program }, ["simulate", circuit] })
        {
            var picture = XElement.Parse(Succeeding([.. command, "--format", "svg"]));
            var lengths = Lengths(picture, "probability");
            Assert.Equal(3, lengths[0] / lengths[1], tolerance: 0.001);
            Assert.Contains("b = tt", Texts(picture));
        }

        var path = Save("", "fit.svg");
        var counts = Save("""{"0": 600, "1": 400}""", "counts.json");
        Assert.Equal(1, Qplc("decode", circuit, counts, "--against", program, "-o", path).Status);
        var fit = XElement.Load(path);
        Assert.Equal(0.6 / 0.75, Lengths(fit, "observed")[0] / Lengths(fit, "expected")[0], tolerance: 0.001);
    }

    [Fact]
    public void AHistogramSumsWhatItLeavesOut()
    {
        // The 32 results that start with tt have three quarters of the probability.
        var program = Save("l = new qbit[6]; l *= H; l[0] *= Ry(pi / 6); b = measure l");
        var picture = XElement.Parse(Succeeding("run", program, "--format", "svg"));
        var lengths = Lengths(picture, "probability");
        Assert.Contains("(32 more)", Texts(picture));
        Assert.Equal(3, lengths[..^1].Sum() / lengths[^1], tolerance: 0.01);
    }

    [Theory]
    [InlineData("run", "-o", "results.txt")]
    [InlineData("run", "--json", "--format=svg")]
    [InlineData("draw", "--depth", "-1")]
    [InlineData("draw", "--timeline", "--format=text")]
    [InlineData("draw", "--noise", "2q=0.1")]
    public void FlagsThatContradictEachOtherAreRefused(string verb, string first, string second) =>
        Assert.Equal(2, Qplc(verb, Example("ghz"), first, second).Status);

    private static XElement Draw(string path, params string[] flags) =>
        XElement.Parse(Succeeding(["draw", path, "--format", "svg", .. flags]));

    private static List<XElement> Shapes(XElement picture, string kind) =>
        [.. picture.Elements().Where(element => (string)element.Attribute("class") == kind)];

    private static List<double> Lengths(XElement picture, string series) =>
        Shapes(picture, series).ConvertAll(bar => (double)bar.Attribute("width"));

    private static List<string> Texts(XElement picture) =>
        [.. picture.Elements().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
}
