using Qplc.Api;

namespace Qplc.Cli.Tests.Api;

/// <summary>The API does all that the command line does.</summary>
public class WorkflowTests : Workspace
{
    private static readonly QplProgram Coin = QplProgram.FromText("new qbit q; q *= H; b = measure q");

    private static QplProgram Toss => QplProgram.FromFile(InRepository("examples/coin-toss.qpl"));

    [Fact]
    public void SimulatesWithNoise()
    {
        var file = QasmFile.FromText("qubit q; bit c; c = measure q;");
        var noisy = file.Simulate(new() { Noise = new() { Readout = 0.25 } }).Value;
        Assert.Equal([0.75, 0.25], noisy.Outcomes.Select(outcome => outcome.Probability));
    }

    [Fact]
    public void SamplesShots()
    {
        var sample = Coin.Run(new() { Shots = 100, Seed = 7 }).Value;
        Assert.Equal(100, sample.Outcomes.Sum(outcome => outcome.Count));
    }

    [Fact]
    public void GivesTheStateOfQubits()
    {
        var outcome = Assert.Single(QplProgram.FromText("new qbit q; q *= H; q *= S").Run().Value.Outcomes);
        var ket = Assert.Single(Assert.Single(outcome.State).Kets);
        Assert.Equal(["0", "1"], ket.Select(term => term.Bits));
        Assert.Equal(Math.Sqrt(0.5), ket[0].Amplitude.Real, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), ket[1].Amplitude.Imaginary, 1e-12);
    }

    [Fact]
    public void DecodesCountsAndTestsThem()
    {
        var file = QasmFile.FromText(Coin.Compile().Value.Qasm);
        QplCounts skewed = new(QplSource.FromText("""{"0": 900, "1": 100}""", "counts.json"));
        Assert.Equal(0.1, file.Decode(skewed).Value.ProbabilityOf("b", "tt"), 1e-12);

        var fit = file.TestFit(skewed, Coin).Value;
        Assert.False(fit.Fits);
        Assert.Equal(0.4, fit.TotalVariation.Value, 1e-12);
    }

    [Fact]
    public void ComparesPrograms()
    {
        var same = QplProgram.FromText("new qbit q; q *= X; q *= H; b = measure q");
        Assert.Equal(QplVerdict.Equal, Coin.CompareWith(same).Value.Verdict);
        Assert.Equal(QplVerdict.Different, Coin.CompareWith(QplProgram.FromText("b = tt")).Value.Verdict);
    }

    [Fact]
    public void VerifiesAFileThatLostItsHeader()
    {
        var lines = Coin.Compile().Value.Qasm.Split('\n');
        var bare = string.Join('\n', lines.Where(line => !line.StartsWith("//", StringComparison.Ordinal)));
        Assert.True(Coin.Verify(bare).Value.Passes);
        Assert.False(Coin.Verify(bare.Replace("h q", "x q")).Value.Passes);
    }

    [Theory]
    [InlineData("h q", "h q", QplChangeKind.None)]
    [InlineData("h q", "h  q", QplChangeKind.Text)]
    [InlineData("h q", "x q", QplChangeKind.Meaning)]
    public void SaysWhetherTextOrMeaningChanged(string before, string after, QplChangeKind expected)
    {
        var circuit = Coin.Compile().Value;
        var stored = QplSource.FromText(circuit.Qasm.Replace(before, after), "stored.qasm");
        Assert.Equal(expected, circuit.CompareWith(stored).Value.Kind);
    }

    [Fact]
    public void FindsTheSmallestBoundForAnOverflow()
    {
        QplOptions searching = new() { Target = QplTarget.Ibm, MaxOverflow = 0.01 };
        var found = Toss.Estimate(searching).Value;

        // Each further toss halves the overflow, and 2⁻⁷ is the first such power under 0.01.
        Assert.Equal(1.0 / 128, found.Overflow.Value, 1e-12);
        QplOptions oneLess = new()
        {
            Target = QplTarget.Ibm,
            MaxOverflow = 0.01,
            Bound = found.Circuit.Bound - 1,
        };
        Assert.Contains(Toss.Compile(oneLess).Diagnostics, diagnostic => diagnostic.Code == "QPL1006");
    }

    [Fact]
    public void EstimatesAnAverageRun() =>
        Assert.Equal(2, Toss.Estimate().Value.ExpectedMeasurements.Value, 1e-9);

    [Fact]
    public void WritesOnlyTheGatesOfABasis()
    {
        QplOptions options = new() { Basis = ["rz", "sx", "cz"] };
        var qasm = Coin.Compile(options).Value.Qasm;
        Assert.DoesNotContain("h q", qasm);
        Assert.True(Coin.Verify(qasm, options).Value.Passes);
        Assert.Throws<ArgumentException>(() => Coin.Compile(new() { Basis = ["h"] }));
    }

    [Fact]
    public void DrawsAndFormats()
    {
        Assert.StartsWith("<svg", Coin.Draw(QplDrawingFormat.Svg).Value);
        Assert.Equal("b = tt\n", QplProgram.FromText("b=tt").Format().Value);
    }

    [Fact]
    public void GivesThePapersMeanings()
    {
        Assert.Equal(0.5, Coin.Denote().Value.ProbabilityOf("b", "tt"), 1e-12);
        Assert.Equal(2, Coin.Trace().Value.Nodes.Count(node => node.Kind == QplTraceNodeKind.Halt));

        var flip = QplProgram.FromText("proc flip :: q : qbit -> q : qbit { q *= X }");
        var kraus = Assert.Single(flip.DenoteProcedure("flip").Value.Inputs[0].Blocks[0].Kraus);
        Assert.Equal(0, kraus[0, 0].Magnitude, 1e-12);
        Assert.Equal(1, kraus[0, 1].Magnitude, 1e-12);
    }
}
