using System.Text.Json;
using Qplc.Api;

namespace Qplc.Cli.Tests.Checking;

/// <summary>Clifford circuits with far more outcomes than could be listed.</summary>
public class WideCliffordTests : Workspace
{
    /// <summary>A GHZ state from parity measurements and corrections.</summary>
    private const string Ghz = """
        import std;
        last = plus();
        l = [];
        repeat 59 do {
          next = plus();
          new qbit check;
          last, check *= CNOT;
          next, check *= CNOT;
          if measure check then { next *= X }
          l = last :: l;
          last = next
        }
        l = last :: l
        """;

    private const string TeleportChain = """
        import std;
        input q : qbit;
        repeat 80 do { q = teleport(q) }
        """;

    /// <summary>Each qubit is prepared in a random basis, and measured in another.</summary>
    private const string KeyExchange = """
        import std;
        log = [];
        repeat 30 do {
          (value, sent, received) = (toss(), toss(), toss());
          new qbit q;
          if value then { q *= X }
          if sent then { q *= H }
          if received then { q *= H }
          log = (value, xor(sent, received), measure q) :: log
        }
        """;

    private const string Coins = """
        import std;
        (a, b) = (toss(), toss());
        l = measureAll(hadamardAll(qubits(38)));
        same = not(xor(copy a, copy b));
        both = and(copy a, toss());
        never = ff
        """;

    [Theory]
    [InlineData(Ghz, QplTarget.OpenQasm3)]
    [InlineData(Ghz, QplTarget.Ibm)]
    [InlineData(TeleportChain, QplTarget.OpenQasm3)]
    [InlineData(TeleportChain, QplTarget.Ibm)]
    [InlineData(KeyExchange, QplTarget.OpenQasm3)]
    [InlineData(KeyExchange, QplTarget.Ibm)]
    [InlineData(Coins, QplTarget.Qdk)]
    public void VerifiesExactly(string source, QplTarget target)
    {
        var result = QplProgram.FromText(source).CompileAndVerify(new() { Target = target }).Value;
        Assert.Equal((QplVerdict.Equal, "symbolic"), (result.Verdict, result.Method));
    }

    [Theory]
    [InlineData(Ghz, "x q[", "y q[", "a measurement of")]
    [InlineData(Ghz, "cx q[", "cz q[", "a measurement of")]
    [InlineData(TeleportChain, "z q[", "x q[", "(ref0)")]
    [InlineData(KeyExchange, "x q[", "z q[", "log[")]
    public void AChangedGateIsDifferentWithAWitness(
        string source,
        string gate,
        string changed,
        string witness
    )
    {
        var program = QplProgram.FromText(source);
        var qasm = program.Compile().Value.Qasm;
        var last = qasm.LastIndexOf($" {gate}", StringComparison.Ordinal) + 1;
        if (last == 0)
            last = qasm.LastIndexOf(gate, StringComparison.Ordinal);

        var result = program.Verify(qasm[..last] + changed + qasm[(last + gate.Length)..]).Value;
        Assert.Equal((QplVerdict.Different, "symbolic"), (result.Verdict, result.Method));
        Assert.Contains(witness, result.Witness);
    }

    [Fact]
    public void AWitnessHasTheExactProbabilities()
    {
        var other = QplProgram.FromText(Coins.Replace("and(", "or("));
        var witness = QplProgram.FromText(Coins).CompareWith(other).Value.Witness;
        Assert.Equal("both = tt, with probability 0.25 in program.qpl and 0.75 in program.qpl", witness);
    }

    [Theory]
    [InlineData("new qbit q; q *= H; q *= T; q *= H; b = measure q")]
    [InlineData("import std; b = tt; while b do { b = toss() }")]
    [InlineData("new qbit q; q *= H; repeat 30000 do { q *= Rz(9e-15) }")]
    public void LeavesWhatItCannotDoToTheDenseMethod(string source)
    {
        var program = QplProgram.FromText(source);
        Assert.Equal("dense", program.CompareWith(program).Value.Method);
    }

    [Theory]
    [InlineData("bit[30] c; cx q[1], q[2]; c = measure q;", QplVerdict.Equal)]
    [InlineData("bit[30] meas; meas = measure q;", QplVerdict.Equal)]
    [InlineData("bit[30] meas; h q[7]; meas = measure q;", QplVerdict.Different)]
    [InlineData("bit[30] c; h q[7]; c = measure q;", QplVerdict.Different)]
    public void ComparesFilesWithNoHeader(string ending, QplVerdict verdict)
    {
        const string Start = "include \"stdgates.inc\"; qubit[30] q; h q;";
        var coins = QasmFile.FromText($"{Start} bit[30] c; c = measure q;");
        var result = coins.CompareWith(QasmFile.FromText($"{Start} {ending}")).Value;
        Assert.Equal((verdict, "symbolic"), (result.Verdict, result.Method));
    }

    [Fact]
    public void ListsTheFewResultsOfManyOutcomes()
    {
        var outcomes = QplProgram.FromText(Ghz).Run(new() { Measure = true }).Value.Outcomes;
        Assert.Equal([0.5, 0.5], outcomes.Select(outcome => outcome.Probability));
        Assert.Equal([ListOf("ff"), ListOf("tt")], outcomes.Select(outcome => outcome.Values["l"]));

        static string ListOf(string bit) => $"[{string.Join(", ", Enumerable.Repeat(bit, 60))}]";
    }

    [Fact]
    public void DescribesResultsThatAreTooManyToList()
    {
        var program = QplProgram.FromText(Coins);
        var file = QasmFile.FromText(program.Compile().Value.Qasm);
        foreach (var distribution in new[] { program.Run().Value, file.Simulate().Value })
        {
            var bits = distribution.Bits.ToDictionary(bit => bit.Name);
            Assert.Equal(40, bits.Values.Count(bit => bit.Kind == QplBitKind.Fair));
            Assert.Equal((QplBitKind.Other, 0.25), (bits["both"].Kind, bits["both"].Probability));
            Assert.Equal((QplBitKind.Constant, 0.0), (bits["never"].Kind, bits["never"].Probability));
            Assert.Equal(["a", "b"], bits["same"].ParityOf);
            Assert.True(bits["same"].IsNegated);
            Assert.Equal(1, distribution.Halt);
            Assert.Equal(0.75, distribution.ProbabilityOf("both", "ff"));
        }
    }

    [Fact]
    public void DescribesAFileWithNoHeader()
    {
        const string Text =
            "include \"stdgates.inc\"; qubit[30] q; h q; bit[30] c = measure q; int[8] n = c[0] - 1;";
        var distribution = QasmFile.FromText(Text).Simulate().Value;
        Assert.Equal(30, distribution.Bits.Count(bit => bit.Kind == QplBitKind.Fair));
        Assert.Equal(Math.Pow(2, -30), distribution.ProbabilityOf("c", new string('1', 30)));
        Assert.Equal(0.5, distribution.ProbabilityOf("n", "-1"));
        Assert.Equal(0, distribution.ProbabilityOf("n", "-2"));
    }

    [Fact]
    public void AShotThatBreaksAParityIsImpossible()
    {
        const string Source =
            "import std; l = []; new qbit p; repeat 25 do { q = plus(); q, p *= CNOT; l = q :: l }";
        var program = QplProgram.FromText(Source);
        QplOptions options = new() { Measure = true };
        var file = QasmFile.FromText(program.Compile(options).Value.Qasm);

        // The 26 bits are uniform among those with an even number of ones, in whatever order.
        Random random = new(1);
        var shots = Enumerable.Range(0, 300).Select(_ => Shot(isEven: true)).ToList();
        Assert.True(Fit(shots).Fits);

        var fit = Fit([.. shots, Shot(isEven: false), Shot(isEven: false)]);
        Assert.Equal((0.0, 2), (fit.PValue, fit.ImpossibleShots));
        Assert.StartsWith("p ≠ l[0] xor l[1] xor", fit.Deviations[0].Event);

        string Shot(bool isEven)
        {
            var bits = random.GetString("01", 25);
            var needsOne = int.IsOddInteger(bits.Count(bit => bit == '1')) == isEven;
            return bits + Convert.ToInt32(needsOne);
        }

        QplFit Fit(List<string> keys)
        {
            var counts = JsonSerializer.Serialize(keys.CountBy(key => key).ToDictionary());
            return file.TestFit(new(QplSource.FromText(counts, "counts.json")), program).Value;
        }
    }
}
