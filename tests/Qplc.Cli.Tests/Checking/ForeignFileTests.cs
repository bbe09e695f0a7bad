namespace Qplc.Cli.Tests.Checking;

public class ForeignFileTests : VerdictWorkspace
{
    private const string Biased = "qubit[2] q; x q[0]; ry(1) q[1];";
    private const string Whole = $"{Biased} bit[2] c; c = measure q;";

    [Theory]
    [InlineData("qubit q; bit k; x q;", "qubit q; bit k; h q;", "different")]
    [InlineData("qubit q; z q;", "qubit q; s q;", "different")]
    [InlineData("qubit q; bit k = 0; z q;", "qubit q; bit k = 0; s q;", "different")]
    [InlineData("qubit q; z q; measure q;", "qubit q; z q;", "different")]
    [InlineData("qubit q; rz(1) q;", "qubit w; p(1) w; gphase(2);", "equal")]
    [InlineData("qubit[2] q; cx q[0], q[1];", "qubit[2] q; cx q[1], q[0];", "different")]
    [InlineData("qubit a; qubit q; cx a, q;", "qubit q; qubit a; cx a, q;", "equal")]
    [InlineData("qubit[2] q; cx q[1], q[0];", "cx $1, $0;", "equal")]
    [InlineData("qubit[2] q; h q[0];", "qubit[5] q; h q[0];", "equal")]
    [InlineData("qubit[2] q; h q[0];", "qubit[5] q; h q[3];", "inconclusive")]
    [InlineData("qubit q; bit k;", "qubit q; bit k;", "inconclusive")]
    [InlineData("int n = 1;", "int n = 2;", "different")]
    [InlineData("qubit q; bit k; z q;", "qubit q; bit k; k = measure q;", "inconclusive")]
    public void UnmeasuredCircuitsAreChannels(string first, string second, string verdict) =>
        AssertVerdict(verdict, EquivOfFiles(Qasm(first), Qasm(second)));

    [Fact]
    public void AnInputIsNoResult()
    {
        const string Start = "input float t; qubit q;";
        var answer = EquivOfFiles(Qasm($"{Start} rz(t) q;"), Qasm($"{Start} rx(t) q;"), "--input", "t=1");
        AssertVerdict("different", answer);
    }

    [Theory]
    [InlineData($"{Whole} int dummy = c;", "equal")]
    [InlineData($"{Biased} bit t; bit[2] c; t = measure q[0]; c[0] = t; c[1] = measure q[1];", "equal")]
    [InlineData($"{Biased} bit[2] c; bit[2] meas; meas = measure q;", "equal")]
    [InlineData($"{Biased} bit a; bit b; a = measure q[0]; b = measure q[1];", "equal")]
    [InlineData($"{Biased} bit[1] c; bit[1] d; c[0] = measure q[0]; d[0] = measure q[1];", "equal")]
    [InlineData($"{Biased} bit[5] c; c[0] = measure q[0]; c[1] = measure q[1];", "equal")]
    [InlineData($"{Biased} bit a; bit b; x q[1]; a = measure q[0]; b = measure q[1];", "different")]
    [InlineData($"{Biased} bit b; bit a; a = measure q[0]; b = measure q[1];", "inconclusive")]
    [InlineData($"{Biased} bit a; a = measure q[0];", "inconclusive")]
    [InlineData($"{Whole} bit extra; h q[0]; extra = measure q[0];", "inconclusive")]
    [InlineData($"{Whole} int dummy = c; c[0] = 0;", "different")]
    public void ResultsAreMatchedAsFarAsTheyCanBe(string other, string verdict)
    {
        AssertVerdict(verdict, EquivOfFiles(Qasm(Whole), Qasm(other)));
        AssertVerdict(verdict, EquivOfFiles(Qasm(other), Qasm(Whole)));
    }

    [Theory]
    [InlineData("rz(sqrt(2)) q[0];", "rz(1.4142136) q[0];", "equal")]
    [InlineData("rz(sqrt(2)) q[0];", "rz(1.41421) q[0];", "equal")]
    [InlineData("rz(sqrt(2)) q[0];", "rz(1.4142146) q[0];", "different")]
    [InlineData("rz(sqrt(2)) q[0];", "rz(pi * 0.450158) q[0];", "equal")]
    [InlineData(
        "rz(sqrt(2)) q[0]; rx(sqrt(3)) q[1];",
        "rz(1.4142136) q[0]; rx(1.7320508075689) q[1];",
        "equal"
    )]
    [InlineData("rz(0.14) q[0];", "rz(0.1) q[0];", "different")]
    [InlineData("rz(1.5708) q[0];", "rz(1.57083) q[0];", "different")]
    [InlineData("rz(100000.5) q[0];", "rz(100000.52) q[0];", "different")]
    [InlineData("z q[0];", "z q[0]; rz(0.000001) q[0];", "different")]
    [InlineData("rz(100 * sqrt(2)) q[0];", "for int i in [1:100] { rz(1.4142136) q[0]; }", "equal")]
    [InlineData(
        "rz(8 * sqrt(2)) q;",
        "gate a r { rz(1.4142136) r; } gate b r { a r; a r; a r; a r; } b q[0]; b q[0]; rz(8 * sqrt(2)) q[1];",
        "equal"
    )]
    public void TheToleranceAllowsForPrintedDigits(string first, string second, string verdict) =>
        AssertVerdict(verdict, EquivOfFiles(Qasm($"qubit[2] q; {first}"), Qasm($"qubit[2] q; {second}")));

    [Fact]
    public void OneRoundedAngleIsNotMagnifiedByTheWiresAroundIt()
    {
        static string Chain(string angle) =>
            Qasm($"qubit[6] q; rx(1) q; ry({angle}) q[0]; for int i in [0:4] {{ cx q[i], q[i + 1]; }}");
        AssertVerdict("equal", EquivOfFiles(Chain("sqrt(2)"), Chain("1.4142136")));
    }

    /// <summary>The distance is sin(0.02), just under 0.02.</summary>
    [Theory]
    [InlineData("0.021", "equal")]
    [InlineData("0.019", "different")]
    public void AToleranceCanBeGiven(string tolerance, string verdict)
    {
        var answer = EquivOfPrograms(
            "input q : qbit; q *= Rz(0.1)",
            "input q : qbit; q *= Rz(0.14)",
            "--tolerance",
            tolerance
        );
        AssertVerdict(verdict, answer);
    }

    /// <summary>Each qubit is within the tolerance, and so are 20 together, but all 400 are not.</summary>
    [Fact]
    public void SmallGapsOnManyQubitsAddUp()
    {
        var answer = EquivOfFiles(
            Qasm("qubit[400] q; ry(1) q;"),
            Qasm("qubit[400] q; ry(1.002) q;"),
            "--tolerance",
            "0.01"
        );
        AssertVerdict("inconclusive", answer);
    }

    [Theory]
    [InlineData("cx q[0], q[1];", "equal", "text")]
    [InlineData("", "inconclusive", "unknown")]
    [InlineData("x q[1];", "different", "meaning")]
    public void InputsWithoutAHeaderAreNotPassedOnZerosAlone(string gates, string verdict, string change)
    {
        const string Source = "input a : qbit; input b : qbit; a, b *= CNOT; x = measure a; y = measure b";
        var file = Qasm($"qubit[2] q; bit[2] result; {gates} result = measure q;");
        AssertVerdict(verdict, Verify(Source, file));
        Assert.Equal(
            change,
            (string)Answer("compile", Save(Source), "--check", Save(file, "stored.qasm"))["change"]
        );
    }

    [Fact]
    public void CheckSeesAChangeInTheLastDigitOfACompiledAngle()
    {
        var stored = Save(Compile("new qbit q; q *= Ry(0.1234567)"), "stored.qasm");
        string[] check = ["compile", Save("new qbit q; q *= Ry(0.12345674)"), "--check", stored];
        Assert.Equal("meaning", (string)Answer(check)["change"]);
        Assert.Equal("text", (string)Answer([.. check, "--tolerance", "1e-6"])["change"]);
    }

    [Fact]
    public void InputsMayComeInAnotherOrder()
    {
        const string Source = "input a : qbit; input b : qbit; a, b *= CNOT";
        var reordered = Compile("input b : qbit; input a : qbit; a, b *= CNOT");
        AssertVerdict("equal", Verify(Source, reordered));
        AssertVerdict("equal", EquivOfFiles(Compile(Source), reordered));
        AssertVerdict(
            "different",
            EquivOfFiles(Compile("input b : qbit; input a : qbit; b, a *= CNOT"), reordered)
        );
    }

    [Theory]
    [InlineData("q[0]", "equal")]
    [InlineData("q[1]", "different")]
    public void AHeadersWiresAreThoseOfTheRegisterQ(string wire, string verdict)
    {
        var header = $"// qplc layout 1\n//   bits 0\n//   output a = {wire}\n";
        var file = header + Qasm("qubit[1] spare; qubit[1] q; reset spare; reset q; h q; h spare;");
        AssertVerdict(verdict, Verify("new qbit a; a *= H", file));
    }

    [Fact]
    public void NoMessageReportsAProbabilityAboveOne()
    {
        const string Endless = "n = 0; b = tt; while b do { n = s(n) }";
        var answer = EquivOfPrograms(Endless, Endless, "--max-steps", "1000");
        Assert.Contains("probability 1 still running", (string)answer["witness"]);
    }
}
