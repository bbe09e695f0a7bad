namespace Qplc.Cli.Tests.Compiling;

public class OptimisationTests : CompilerWorkspace
{
    private const string TextbookBernsteinVazirani = """
        proc plusses :: secret : List(bit) -> l : ListQ {
          case secret of nil -> l = [] | _ :: rest -> new qbit q; q *= H; l = q :: plusses(rest)
        }
        proc oracle :: secret : List(bit), l : ListQ, t : qbit -> l : ListQ, t : qbit {
          case (secret, l) of
              (b :: bits, q :: rest) -> if b then { q, t *= CNOT } discard b; (rest, t) = oracle(bits, rest, t); l = q :: rest
            | _ -> l = []
        }
        proc spread :: l : ListQ -> l : ListQ { case l of nil -> l = [] | q :: rest -> q *= H; l = q :: spread(rest) }
        secret = [];
        repeat 10 do { secret = tt :: ff :: tt :: tt :: ff :: secret }
        new qbit t; t *= X; t *= H;
        l = plusses(copy secret);
        (l, t) = oracle(secret, l, t);
        l = spread(l);
        discard t
        """;

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("ibm")]
    public void TextbookProgramsRunOnTwoQubits(string target)
    {
        string[][] programs =
        [
            [Example("ghz"), "--input", "n=100"],
            [Save(TextbookBernsteinVazirani)],
            [Conformance("data-phase-estimation")],
        ];
        foreach (var program in programs)
        {
            string[] flags = [.. program[1..], "--measure", "--optimize", "qubits", "--target", target];
            Assert.InRange(Qubits(Code(program[0], flags)), 1, 2);
            Assert.Equal("equal", Verdict(program[0], flags));
        }
    }

    [Theory]
    [InlineData("data-growing-list", "5", 6)]
    [InlineData("data-nested-induction", "8", 4)]
    public void ValuesThatCannotBothBeFullShareQubits(string name, string bound, int qubits) =>
        Assert.Equal(
            qubits,
            Qubits(Code(Conformance(name), "--bound", bound, "--measure", "--optimize", "gates"))
        );

    [Fact]
    public void AMeasuredInverseFourierTransformHasNoTwoQubitGates()
    {
        var source = Save(
            """
            input a : qbit; input b : qbit; input c : qbit;
            a *= H; a, b *= ctrl P(-pi / 2); a, c *= ctrl P(-pi / 4); b *= H; b, c *= ctrl P(-pi / 2); c *= H; a, c *= SWAP
            """
        );
        Assert.Equal(0, (int)Estimate(source, "--measure", "--optimize", "gates")["twoQubitGates"]);
        Assert.Equal("equal", Verdict(source, "--measure", "--optimize", "gates"));
    }

    [Fact]
    public void NoneKeepsTheSourcesGates()
    {
        var code = Code(
            Save(
                "new qbit a, b; a *= H; a *= H; a, b *= SWAP; b, a *= CNOT; b *= T; discard a; m = measure b"
            ),
            "--optimize",
            "none"
        );
        Assert.Equal(
            ["h", "h", "swap", "cx", "t"],
            code.Split('\n')
                .Select(line => line.Split(' ')[0])
                .Where(word => word is "h" or "swap" or "cx" or "t")
        );
    }

    [Fact]
    public void ExpectedCountsAreExact()
    {
        // A round has one gate and one measurement, and there are two on average.
        var estimate = Estimate(Example("coin-toss"));
        Assert.Equal(
            (1, 1, 1),
            ((int)estimate["qubits"], (int)estimate["gates"], (int)estimate["measurements"])
        );
        Assert.Equal(2, (double)estimate["expectedGates"], 1e-9);
        Assert.Equal(2, (double)estimate["expectedMeasurements"], 1e-9);
    }

    [Fact]
    public void StaticCountsWorkAtAnyWidth()
    {
        var estimate = Estimate(Example("ghz"), "--input", "n=5000");
        Assert.Equal(
            (5000, 4999, 5000),
            ((int)estimate["qubits"], (int)estimate["twoQubitGates"], (int)estimate["depth"])
        );
    }

    [Fact]
    public void ATableComparesTargetsAndBounds()
    {
        var rows = Estimate(Conformance("data-geometric"), "--targets", "qdk,ibm", "--bounds", "1,3")
            .AsArray();
        Assert.Equal(
            [0.25, 0.0625, 0.25, 0.0625],
            rows.Select(row => Math.Round((double)row["overflow"], 9))
        );
    }
}
