namespace Qplc.Cli.Tests.Compiling;

public class TargetTests : CompilerWorkspace
{
    [Theory]
    [InlineData("qiskit")]
    [InlineData("ibm")]
    public void TeleportationIsTheTextbookCircuit(string target)
    {
        var code = Code(Example("teleport"), "--target", target);
        Assert.Equal(
            (3, 2, 2, 2),
            (Qubits(code), Count(code, "cx "), Count(code, "measure "), Count(code, @"if \("))
        );
    }

    [Fact]
    public void TheCoinTossOnQiskitUsesOneQubit() =>
        Assert.Equal(1, Qubits(Code(Example("coin-toss"), "--target", "qiskit")));

    [Fact]
    public void BroadcastsAreReportedAndWarnedOfPastTheLimit()
    {
        var (_, few, quiet) = Qplc("compile", Example("teleport"), "--target", "ibm", "--measure");
        Assert.Contains("// broadcasts: 2\n", few);
        Assert.Empty(quiet);
        var many = Save(Toss + "input q : qbit; repeat 2401 do { if toss() then { q *= H } }");
        Assert.Contains(
            "warning QPL1101: the circuit has 2401 broadcasts",
            Qplc("compile", many, "--target", "ibm").Errors
        );
    }

    [Fact]
    public void TheTableHasARowForEachTarget()
    {
        Assert.Equal(
            ["openqasm3", "qdk", "qiskit", "ibm", "ibm-expr", "braket", "openqasm2"],
            Json("targets").AsArray().Select(row => (string)row["name"])
        );
        Assert.Matches("ibm +no +no +no +no +no +no +no +2400", Succeeding("targets"));
        Assert.Contains("'qiskit'", Qplc("compile", Example("ghz"), "--target", "quil").Errors);
    }

    [Theory]
    [InlineData("rz,sx,x,cz")]
    [InlineData("rz,sx,x,cx")]
    [InlineData("p,sx,cx")]
    [InlineData("rx,rz,cz")]
    [InlineData("ry,rz,cx")]
    [InlineData("u3,cz")]
    public void ABasisLeavesOnlyItsGates(string basis)
    {
        var gates = Save(
            """
            input a : qbit; input b : qbit; input c : qbit;
            a, b, c *= CSWAP; a *= Y; a, b *= ctrl Ry(-1); b *= U(1, 2, 3); c, a, b *= CCX; b, c *= ctrl H; a, c *= ctrl Y; c *= SX;
            a, b *= ctrl P(0.3); b, c *= SWAP; c, a *= ctrl Rz(2); a, b *= CZ; b *= T
            """
        );
        foreach (
            var (path, target) in new[]
            {
                (gates, "openqasm3"),
                (Example("measured-ghz"), "qdk"),
                (Example("repeat-until-success"), "ibm"),
            }
        )
        {
            string[] flags =
            [
                "--basis",
                basis,
                "--target",
                target,
                "--bound",
                "3",
                "--optimize",
                path == gates ? "none" : "gates",
            ];
            var used = System
                .Text.RegularExpressions.Regex.Matches(Code(path, flags), @"(?m)^ *(\w+)(\(.*\))? q\[")
                .Select(match => match.Groups[1].Value);
            Assert.Empty(used.Except([.. basis.Split(','), "reset"]));
            Succeeding(["verify", path, .. flags]);
        }
    }

    [Theory]
    [InlineData("rz,sx", "cx or cz")]
    [InlineData("rz,sx,ecr", "'ecr' is not one of")]
    public void ABasisThatWillNotDoIsWrongUsage(string basis, string reason)
    {
        var (status, _, errors) = Qplc("compile", Example("ghz"), "--basis", basis);
        Assert.Equal(2, status);
        Assert.Contains(reason, errors);
    }
}
