namespace Qplc.Semantics.Tests.Denotation;

public class EquivTests : Workspace
{
    private const string Header =
        "OPENQASM 3.0; include \"stdgates.inc\"; qubit[1] q; bit[1] c; reset q[0]; ";

    [Fact]
    public void TeleportationIsTheIdentity()
    {
        var result = Json("equiv", InRepository("examples/teleport.qpl"), Save("input wire : qbit"));
        Assert.Equal("equal", (string)result["verdict"]);
    }

    [Theory]
    [InlineData("input q : qbit; q *= H; q *= Z; q *= H", "input q : qbit; q *= X")]
    [InlineData("input q : qbit; q *= Rz(1)", "input q : qbit; q *= P(1)")]
    [InlineData(
        "input a : qbit; input b : qbit; a, b *= CNOT",
        "input b : qbit; input a : qbit; a, b *= CNOT"
    )]
    [InlineData(
        "input a : qbit; input b : qbit; a, b *= SWAP",
        "input a : qbit; input b : qbit; (a, b) = (b, a)"
    )]
    [InlineData("b = tt; while b do { discard b; new qbit q; q *= H; b = measure q }", "b = ff")]
    public void TheSameChannelIsEqual(string first, string second)
    {
        var output = Succeeding("equiv", Save(first, "a.qpl"), Save(second, "b.qpl"));
        Assert.StartsWith("equal", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("input q : qbit; q *= Z", "input q : qbit", "a measurement finds")]
    [InlineData("input q : qbit; q *= Rz(0.0001)", "input q : qbit", "a measurement finds")]
    [InlineData(
        "input a : qbit; input b : qbit; a, b *= CNOT",
        "input b : qbit; input a : qbit; b, a *= CNOT",
        "a measurement finds"
    )]
    [InlineData("a = tt; b = ff", "a = ff; b = tt", "the result is")]
    [InlineData("input q : qbit", "new qbit q", "input wires")]
    public void AnotherChannelIsDifferentWithAWitness(string first, string second, string witness)
    {
        var (status, output, _) = Qplc("equiv", Save(first, "a.qpl"), Save(second, "b.qpl"));
        Assert.Equal(1, status);
        Assert.Contains(witness, output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("h q[0]; z q[0]; h q[0];", 0)]
    [InlineData("h q[0];", 1)]
    public void CircuitsAreComparedByTheirResults(string gates, int status)
    {
        string Circuit(string body, string name) => Save($"{Header}{body} c[0] = measure q[0];", name);
        Assert.Equal(status, Qplc("equiv", Circuit("x q[0];", "a.qasm"), Circuit(gates, "b.txt")).Status);
    }

    [Fact]
    public void AProgramAndACircuitAreLeftToVerify()
    {
        var (status, _, errors) = Qplc("equiv", Save("skip"), Save(Header, "b.qasm"));
        Assert.Equal(2, status);
        Assert.Contains("verify --qasm", errors, StringComparison.Ordinal);
    }
}
