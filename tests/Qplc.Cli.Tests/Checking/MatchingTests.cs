namespace Qplc.Cli.Tests.Checking;

/// <summary>Which variables, qubits and header entries of two sides go together.</summary>
public class MatchingTests : VerdictWorkspace
{
    private const string Start = "qubit[2] q; bit[2] c;";
    private const string Chain =
        "input a : qbit; input b : qbit; a *= Ry(1); a, b *= CNOT; x = measure a; y = measure b";

    [Theory]
    [InlineData("float t = 1.4142136; ry(t) q;", "float t = sqrt(2); ry(t) q;", "equal")]
    [InlineData("float t = 1; ry(t) q; ry(t) q;", "float u = 2; ry(u) q;", "equal")]
    [InlineData("float t = 1; ry(t) q;", "float t = 2; ry(t) q;", "different")]
    [InlineData(
        "int i = 0; while (i < 3) { rx(1) q; i += 1; }",
        "int i = 3; while (i > 0) { rx(1) q; i -= 1; }",
        "equal"
    )]
    [InlineData("int n = 3; n *= 2; h q;", "int n = 3; n *= 3; h q;", "different")]
    public void AVariableThatOnlySetsTheCircuitUpIsNoResult(string first, string second, string verdict)
    {
        AssertBothWays(verdict, $"{Start} {first} c = measure q;", $"{Start} {second} c = measure q;");
        AssertBothWays(verdict, $"{Start} {first}", $"{Start} {second}");
    }

    [Theory]
    [InlineData("n = N * int(c[0]);")]
    [InlineData("if (c[0]) { n = N; }")]
    [InlineData("if (!c[0]) { z q; } else { n = N; }")]
    [InlineData("for int i in [1:N] { n += 1; if (!c[0]) { break; } }")]
    [InlineData("if (!c[0]) { end; } n = N;")]
    public void ANumberThatDependsOnAMeasurementIsAResult(string code)
    {
        string With(string number) =>
            $"{Start} int n = 0; x q; c = measure q; {code.Replace("N", number)} rz(n) q;";
        AssertBothWays("different", With("2"), With("3"));
        AssertBothWays("different", With("2"), $"{Start} int n = 0; x q; c = measure q; rz(n) q;");
    }

    [Theory]
    [InlineData("a", "", "if (B) { z q; }", "equal")]
    [InlineData("a", "x q[1];", "if (B) { z q; }", "inconclusive")]
    [InlineData("a", "x q[0];", "if (B) { z q; }", "different")]
    [InlineData("result", "x q[1];", "", "inconclusive")]
    public void ARenamedRegisterIsStillCompared(string kept, string fault, string use, string verdict)
    {
        string With(string name, string gates) =>
            $"qubit[2] q; bit {kept}; bit {name}; {gates} {kept} = measure q[0]; "
            + $"{name} = measure q[1]; {use.Replace("B", name)}";
        AssertBothWays(verdict, With("one", ""), With("other", fault));
    }

    [Fact]
    public void ASplitRegisterMayKeepItsNameAndSize() =>
        AssertBothWays(
            "equal",
            $"{Start} x q[1]; c = measure q;",
            $"{Start} bit d; x q[1]; c[0] = measure q[0]; d = measure q[1];"
        );

    [Fact]
    public void QubitsThatHaveMovedAreNotCalledDifferent() =>
        AssertBothWays(
            "inconclusive",
            "qubit[2] a; qubit b; cx a[0], b;",
            "qubit b; qubit a0; qubit a1; cx a0, b;"
        );

    [Theory]
    [InlineData("int i = 0; while (i < 100) { rz(ANGLE) q; i += 1; }")]
    [InlineData("const float t = ANGLE; for int i in [0:2:198] { rz(t) q; }")]
    [InlineData("pow(100) @ rz(ANGLE) q;")]
    [InlineData("gate g(t) a { rz(50 * t) a; rz(50 * t) a; } g(ANGLE) q;")]
    public void ARoundedAngleCountsAsOftenAsItRuns(string code)
    {
        const string Source = "new qbit a; a *= H; a *= Rz(100 * sqrt(2)); a *= H; r = measure a";
        string With(string angle) =>
            Qasm($"qubit q; bit[1] result; h q; {code.Replace("ANGLE", angle)} h q; result[0] = measure q;");

        AssertVerdict("equal", EquivOfFiles(With("1.4142136"), With("sqrt(2)")));
        AssertVerdict("different", EquivOfFiles(With("1.4142140"), With("sqrt(2)")));
        AssertVerdict("equal", Verify(Source, With("1.4142136")));
        AssertVerdict("different", Verify(Source, With("1.4142140")));
    }

    /// <summary>Were they rounded, the hundred exact angles would excuse an error of 5e-5.</summary>
    [Theory]
    [InlineData("0.487835", "equal")]
    [InlineData("0.487845", "different")]
    public void TheSourcesOwnAngleIsExactHoweverShort(string last, string verdict)
    {
        const string Source = "new qbit a; repeat 101 do { a *= Ry(0.487835); barrier a } r = measure a";
        var gates = $"for int i in [1:100] {{ ry(0.487835) q; }} ry({last}) q;";
        AssertVerdict(
            verdict,
            Verify(Source, Qasm($"qubit q; bit[1] result; {gates} result[0] = measure q;"))
        );
    }

    [Fact]
    public void APassThatRestsOnRoundingSaysSo()
    {
        var answer = EquivOfFiles(Qasm("qubit q; rx(1.4142136) q;"), Qasm("qubit q; rx(sqrt(2)) q;"));
        Assert.Contains("look rounded", answer["notes"].ToJsonString());
    }

    [Theory]
    [InlineData("14142136e-7", "equal")]
    [InlineData("14142140e-7", "different")]
    public void ARoundedAngleNeedsNoDecimalPoint(string angle, string verdict) =>
        AssertVerdict(
            verdict,
            EquivOfFiles(Qasm($"qubit q; rx({angle}) q;"), Qasm("qubit q; rx(sqrt(2)) q;"))
        );

    [Theory]
    [InlineData("if (false) { c = measure q; }")]
    [InlineData("int n = 0; while (n > 0) { c = measure q; n -= 1; }")]
    [InlineData("end; c = measure q;")]
    public void AMeasurementThatNoRunReachesHidesNoGate(string ending)
    {
        AssertBothWays("different", $"{Start} h q[1]; {ending}", $"{Start} x q[1]; {ending}");
        AssertBothWays("equal", $"{Start} s q; s q; {ending}", $"{Start} z q; {ending}");
    }

    [Theory]
    [InlineData("1e-9", "equal")]
    [InlineData("1e-12", "inconclusive")]
    public void GatesThatAreNearlyCliffordAreHeldToTheTolerance(string tolerance, string verdict)
    {
        const string Plus = "new qbit q; q *= H";
        var turned = $"{Plus}; repeat 10000 do {{ q *= Rz(1.5e-14) }}";
        AssertVerdict(verdict, EquivOfPrograms(Plus, turned, "--tolerance", tolerance));
    }

    [Theory]
    [InlineData("x q[1];", "equal")]
    [InlineData("x q[0];", "different")]
    public void AHeadersOutputsMayComeInAnyOrder(string gates, string verdict)
    {
        const string Source = "new qbit a, b; a *= X";
        const string Header = "// qplc layout 1\n//   bits 0\n//   output b = q[0]\n//   output a = q[1]\n";
        var file = Header + Qasm($"qubit[2] q; reset q; {gates}");
        AssertVerdict(verdict, Verify(Source, file));
        AssertVerdict(verdict, EquivOfFiles(file, Compile(Source)));
    }

    [Theory]
    [InlineData("x q;", "equal")]
    [InlineData("", "different")]
    public void OneHeaderSaysThatScratchBitsDoNotCount(string gates, string verdict)
    {
        const string Header = "// qplc layout 1\n//   bits 1\n//   output r = result[0]\n";
        static string With(string scratch, string gates) =>
            Qasm(
                $"qubit q; bit c; bit[1] result; reset q; {scratch} c = measure q; "
                    + $"reset q; {gates} result[0] = measure q;"
            );

        AssertVerdict(verdict, EquivOfFiles(Header + With("", "x q;"), With("h q;", gates)));
    }

    [Fact]
    public void WhichInputAbortsAndWhichOverflowsCounts()
    {
        static string With(int first, int second) =>
            "// qplc layout 2\n//   bits 2\n//   input a = q[0]\n"
            + "//   abort = result[0]\n//   overflow = result[1]\n"
            + Qasm(
                $"qubit q; bit[2] result; result[{first}] = measure q; x q; result[{second}] = measure q;"
            );

        AssertVerdict("different", EquivOfFiles(With(0, 1), With(1, 0)));
        AssertVerdict("equal", EquivOfFiles(With(0, 1), With(0, 1)));
    }

    [Theory]
    [InlineData("qubit[127] q;", "q[70]", "q[30]", "equal")]
    [InlineData("qubit[2] q;", "q[1]", "q[0]", "inconclusive")]
    [InlineData("for int i in [0:1] { reset $0; } h $1; h $2; h $3; h $4; h $5;", "$9", "$8", "equal")]
    public void InputWiresAreFoundOnADevice(string start, string a, string b, string verdict)
    {
        string With(string gates) =>
            Qasm($"{start} bit[2] result; {gates} result[0] = measure {a}; result[1] = measure {b};");

        AssertVerdict(verdict, Verify(Chain, With($"ry(1) {a}; cx {a}, {b};")));
        AssertVerdict("inconclusive", Verify(Chain, With($"ry(-1) {a}; cx {a}, {b};")));
    }

    private void AssertBothWays(string verdict, string first, string second)
    {
        AssertVerdict(verdict, EquivOfFiles(Qasm(first), Qasm(second)));
        AssertVerdict(verdict, EquivOfFiles(Qasm(second), Qasm(first)));
    }
}
