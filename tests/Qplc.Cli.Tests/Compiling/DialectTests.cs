using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>The targets <c>braket</c> and <c>openqasm2</c>.</summary>
public class DialectTests : CompilerWorkspace
{
    private const string EveryGate = """
        input a : qbit; input b : qbit; input c : qbit;
        a *= X; a *= Y; a *= Z; a *= H; a *= S; b *= inv S; b *= T; c *= inv T; c *= SX; a *= Rx(1); b *= Ry(2);
        c *= Rz(3); a *= P(0.5); b *= U(1, 2, 3); a, b *= CNOT; b, c *= ctrl Y; c, a *= CZ; a, b *= ctrl H;
        b, c *= ctrl P(0.3); c, a *= ctrl Rx(1); a, b *= ctrl Ry(-1); b, c *= ctrl Rz(2); a, b, c *= CCX;
        a, b, c *= CSWAP; new qbit coin; coin *= Ry(1); if measure coin then { a, b *= SWAP }
        """;

    /// <summary>Its result is a = tt, b = ff, and a third bit is measured only for the branch.</summary>
    private const string WithScratch = "new qbit a, b, c; c *= X; if measure c then { a *= X }";

    public static TheoryData<string> Targets => ["braket", "openqasm2"];

    [Theory]
    [InlineData(
        "braket",
        "U ccnot cnot cphaseshift cswap cy cz h phaseshift rx ry rz s si swap t ti v x y z"
    )]
    [InlineData("openqasm2", "ccx ch crz cu1 cx cy cz h rx ry rz s sdg t tdg u1 u3 x y z")]
    public void EveryGateIsWrittenWithThoseThatTheToolsHave(string target, string known)
    {
        string[] flags = ["--target", target, "--optimize", "none"];
        var uses = Regex.Matches(Code(Save(EveryGate), flags), @"(\w+)(\([^()]*\))? q\[");
        var used = uses.Select(use => use.Groups[1].Value).Except(["reset", "measure", "qreg"]);
        Assert.Empty(used.Except(known.Split(' ')));
        Assert.Equal("equal", Verdict(Save(EveryGate), flags));
    }

    [Theory]
    [InlineData("braket", "rz,sx,x,cz,crz", "cz rz v x")]
    [InlineData("openqasm2", "rz,sx,x,cz,swap", "cz rz sx x")]
    public void ABasisCannotAskForAGateThatTheTargetLacks(string target, string basis, string written)
    {
        string[] flags = ["--target", target, "--basis", basis];
        var uses = Regex.Matches(Code(Save(EveryGate), flags), @"(\w+)(\([^()]*\))? q\[");
        var used = uses.Select(use => use.Groups[1].Value).Except(["reset", "measure", "qreg"]);
        Assert.Empty(used.Except(written.Split(' ')));
        Assert.Equal("equal", Verdict(Save(EveryGate), flags));
    }

    [Theory]
    [InlineData("braket", "si q", "s q")]
    [InlineData("braket", "v q", "vi q")]
    [InlineData("braket", "]) {", "] == 0) {")]
    [InlineData("openqasm2", "==1", "==0")]
    [InlineData("openqasm2", "cu1(", "crz(")]
    public void VerifyReadsTheDialectsOwnWords(string target, string right, string wrong)
    {
        var program = Save(EveryGate);
        var text = Succeeding("compile", program, "--target", target, "--optimize", "none");
        var (status, output, _) = Qplc(
            "verify",
            program,
            "--qasm",
            Save(text.Replace(right, wrong), "f.qasm")
        );
        Assert.Equal(1, status);
        Assert.StartsWith("different", output);
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void EachMethodVerifiesIt(string target)
    {
        string MethodFor(params string[] arguments) =>
            (string)Json(["verify", .. arguments, "--target", target])["method"];

        Assert.Equal("symbolic", MethodFor(Workload("repetition-active"), "--input", "d=15", "--measure"));
        Assert.Equal("dense", MethodFor(Example("repeat-until-success"), "--bound", "3"));
        Assert.Equal("sampled", MethodFor(Example("grover"), "--shots", "200", "--seed", "1", "--measure"));
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void ItsNamesForGatesGetTheSameNoise(string target)
    {
        var program = Save("new qbit a, b; a *= SX; a *= P(1); a *= inv T; a, b *= CNOT; b *= inv S; a *= H");
        Dictionary<string, double> NoisyOn(string name)
        {
            var text = Succeeding("compile", program, "--measure", "--optimize", "none", "--target", name);
            return Outcomes(Json("simulate", Save(text, "f.qasm"), "--noise", "1q=0.05,2q=0.1,readout=0.02"));
        }

        var expected = NoisyOn("qiskit");
        Assert.All(NoisyOn(target), outcome => Assert.Equal(expected[outcome.Key], outcome.Value, 12));
    }

    [Fact]
    public void BraketMeasuresAnEntangledQubitBeforeItsReset()
    {
        var program = Save("new qbit a, b; a *= H; a, b *= CNOT; discard b; new qbit c; c *= H; a, c *= CZ");
        string[] flags = ["--target", "braket", "--optimize", "none"];
        Assert.Contains("result[0] = measure q[1];\nreset q[1];", Code(program, flags));
        Assert.Equal(1, (int)Estimate(program, flags)["measurements"]);
        Assert.Equal("equal", Verdict(program, flags));
    }

    [Fact]
    public void RegistersInVersion2SortAsTheyCount()
    {
        var program = Save(Toss + "l = []; repeat 1001 do { l = toss() :: l }");
        var names = Regex.Matches(Code(program, "--target", "openqasm2"), @"creg (\w+)");
        Assert.Equal(("result_0000", "result_1000"), (names[0].Groups[1].Value, names[^1].Groups[1].Value));
    }

    [Fact]
    public void Version2HasNoParametersAndNoBarrier()
    {
        var program = Save("input theta : Real; new qbit q; q *= Rx(theta); delay(5 ns) q; q *= H");
        string[] compile = ["compile", program, "--target", "openqasm2", "--measure"];
        Assert.Contains("1:7: error QPL1030", Qplc(compile).Errors);

        var (status, text, warnings) = Qplc([.. compile, "--input", "theta=1"]);
        Assert.Equal(0, status);
        Assert.Contains("\n// barrier q[0];", text);
        Assert.Contains("warning QPL1130", warnings);
    }

    [Theory]
    [InlineData("braket", "Counter({'101': 5})")]
    [InlineData("braket", """{"measuredQubits": [0, 0, 2], "measurements": [[1, 0, 1]]}""")]
    [InlineData("braket", "[[1 0 1]\n [1 0 1]]")]
    [InlineData("openqasm2", "Counter({(1, 1, 0): 5})")]
    [InlineData("openqasm2", """{"0 1 1": 5}""")]
    [InlineData("openqasm2", """{"110": 5}""")]
    [InlineData("openqasm2", "result_001_0=00\nc_000_0=11\nresult_000_0=11")]
    [InlineData(
        "openqasm2",
        """
            {"qubits": [], "bits": [["c_000", [0]], ["result_000", [0]], ["result_001", [0]]],
             "shots": {"width": 3, "array": [[192]]}}
            """
    )]
    public void ResultsAreReadInTheToolsOrderWithTheirScratchBits(string target, string results)
    {
        var text = Succeeding(
            "compile",
            Save(WithScratch),
            "--target",
            target,
            "--measure",
            "--optimize",
            "none"
        );
        var decoded = Json("decode", Save(text, "f.qasm"), Save(results, "results.txt"));
        Assert.Equal(["a=tt b=ff"], Outcomes(decoded).Keys);
    }

    [Fact]
    public void ANamedToolOverridesTheHeader()
    {
        var text = Succeeding(
            "compile",
            Save("new qbit a, b; a *= H; b *= H"),
            "--target",
            "openqasm2",
            "--measure"
        );
        string[] decode = ["decode", Save(text, "f.qasm"), Save("""{"10": 5}""", "counts.json")];
        Assert.Contains("index 0 first, as pytket and Cirq", Qplc(decode).Errors);
        Assert.Equal(["a=ff b=tt"], Outcomes(Json([.. decode, "--from", "qiskit"])).Keys);
    }
}
