using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Tests.Checking;

public class VerifyTests : Workspace
{
    private static readonly string Teleport = InRepository("examples/teleport.qpl");

    [Theory]
    [InlineData("cx q[0], q[1];", "", "a measurement finds")]
    [InlineData("z q[2];", "z q[2]; } t q[2]; {", "a measurement finds")]
    [InlineData("reset q[1];", "z q[0]; reset q[1];", "a measurement finds")]
    [InlineData("h q[0];", "rz(0.0001) q[0]; h q[0];", "a measurement finds")]
    [InlineData("if (a)", "if (!a)", "a measurement finds")]
    [InlineData("reset q[2];", "", "before it is reset")]
    [InlineData("output b = q[2]", "output b = q[1]", "a measurement finds")]
    [InlineData("output b =", "output c =", "the result is")]
    [InlineData("input q =", "input p =", "input wires")]
    public void RejectsAPlantedFault(string right, string wrong, string witness)
    {
        var qasm = Succeeding("compile", Teleport);
        Assert.Contains(right, qasm);
        var (status, output, _) = Qplc(
            "verify",
            Teleport,
            "--qasm",
            Save(qasm.Replace(right, wrong), "wrong.qasm")
        );
        Assert.Equal(1, status);
        Assert.StartsWith("different", output);
        Assert.Contains(witness, output);
    }

    [Fact]
    public void TeleportationIsTheIdentityChannel() =>
        Assert.StartsWith(
            "equal",
            Succeeding(
                "verify",
                Save("input q : qbit; b = q"),
                "--qasm",
                Save(Succeeding("compile", Teleport), "t.qasm")
            )
        );

    [Fact]
    public void AHundredQubitsOfGhzVerify() =>
        Assert.StartsWith(
            "equal",
            Succeeding("verify", InRepository("examples/ghz.qpl"), "--input", "n=100")
        );

    [Fact]
    public void ARunThatIsCutShortIsInconclusive() =>
        Assert.Equal(3, Qplc("verify", InRepository("examples/coin-toss.qpl"), "--max-steps", "300").Status);

    /// <summary>The source cannot be listed, and no small cut-off admits the long list.</summary>
    [Fact]
    public void CoversARandomListBesideLargeStaticData()
    {
        var source = Save(
            """
            proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }
            l = []; more = toss();
            while more do { l = toss() :: l; discard more; more = toss() }
            big = []; repeat 100 do { big = tt :: big }
            """
        );
        var result = Json("verify", source, "--bound", "3");
        Assert.Equal("bounded", (string)result["verdict"]);
        Assert.Equal(1.0 / 16, (double)result["overflow"], 1e-12);
    }

    [Fact]
    public void TheCheckersNeverReferenceTheCompiler() =>
        Assert.All([typeof(Verification).Assembly, typeof(Interpreter).Assembly], assembly =>
            Assert.DoesNotContain(assembly.GetReferencedAssemblies(), reference =>
                reference.Name == "Qplc.Compiler"
            )
        );
}
