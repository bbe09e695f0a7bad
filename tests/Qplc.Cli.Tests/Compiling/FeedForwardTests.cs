namespace Qplc.Cli.Tests.Compiling;

/// <summary>Retries, votes, decoders and post-selection cost what they do when written by hand.</summary>
public class FeedForwardTests : CompilerWorkspace
{
    private const string Attempt = "new qbit a; a *= H; ok = measure a";

    [Theory]
    [InlineData("output t")]
    // The guard and the result are then two flags, of which one is the other's negation.
    [InlineData("output t, ok")]
    public void ALoopTestsTheNegationOfItsMeasuredBit(string outputs)
    {
        var code = Verified(Retry("!ok", outputs), "qiskit");
        Assert.Equal((1, 0, 3), (Count(code, @"while \(!"), Branches(code), Measurements(code)));
    }

    [Theory]
    [InlineData("ok")]
    [InlineData("!ok")]
    public void AnUnrolledRetryTestsOneBitForEachQubitOfAnIteration(string guard)
    {
        var code = Verified(Retry(guard, "output t"), "ibm", "bounded");
        Assert.Equal((2 * 8, 8 + 2), (Branches(code), Measurements(code)));
    }

    [Theory]
    [InlineData("ok")]
    [InlineData("!ok")]
    public void ADoLoopMeasuresItsFirstGuardInItsFirstIteration(string guard)
    {
        var source = $"new qbit t; t *= H; do {{ t *= T; {Attempt} }} while {guard}; t *= H; output t";
        var code = Verified(source, "qiskit");
        Assert.Equal((0, 0, 3), (Count(code, @"\bx q"), Branches(code), Measurements(code)));
    }

    /// <summary>Half of the 2ⁿ values have a majority, and C(n, (n + 1) / 2) paths of a tree.</summary>
    [Theory]
    [InlineData("ibm", 5, 16)]
    [InlineData("ibm", 7, 64)]
    [InlineData("qiskit", 5, 10)]
    [InlineData("qiskit", 7, 35)]
    public void AMajorityControlsAGateWithNoSpare(string target, int voters, int flips)
    {
        var code = Verified(Vote(voters, "d *= X"), target);
        Assert.Equal((flips, voters + 2), (Count(code, @"\bx q"), Measurements(code)));
    }

    [Fact]
    public void TheGatesOfAnArmShareItsComparisons()
    {
        var code = Verified(Vote(5, "d *= H; d, e *= CNOT; d *= T; e, d *= CNOT"), "ibm");
        Assert.Equal((16, 5 + 2), (Branches(code), Measurements(code)));
    }

    [Theory]
    [InlineData(3, "if k > 0 then { l[k - 1] *= X }")]
    [InlineData(5, "if k > 0 then { l[k - 1] *= X }")]
    [InlineData(3, "l[k] *= X;")]
    public void ALookupIsOneTree(int bits, string lookup)
    {
        var values = 1 << bits;
        var syndrome = $"s = new qbit[{bits}]; s *= H; k = toNat(measure s)";
        var source = $"import std; l = new qbit[{values}]; {syndrome}; {lookup} output l";
        Assert.Equal(values - 1, Branches(Verified(source, "qiskit")));
    }

    [Fact]
    public void TheFiveQubitCodesDecoderIsOneTree()
    {
        const string Source = """
            import std; l = new qbit[5];
            checks = [[1,3,3,1,0], [0,1,3,3,1], [1,0,1,3,3], [3,1,0,1,3]];
            k = toNat([measurePauli(&l, p) for p in checks]);
            where = [0,0,2,4,4,1,3,3,1,3,0,0,2,1,2,4];
            what = [0,1,3,1,3,3,1,2,1,3,3,2,1,2,2,2];
            case what[k] of {
              1 -> l[where[k]] *= X | 2 -> l[where[k]] *= Y | 3 -> l[where[k]] *= Z | _ -> skip
            }
            output l
            """;
        var code = Verified(Source, "qiskit");
        Assert.Equal((15, 4 + 5), (Branches(code), Measurements(code)));
    }

    [Theory]
    [InlineData("qdk")]
    [InlineData("qiskit")]
    [InlineData("braket")]
    [InlineData("ibm")]
    public void PostSelectionIsLeftToDecode(string target)
    {
        const string Source = """
            new qbit a, b, d; a *= H; b *= Ry(1); d *= H;
            if measure a then { abort }
            b, d *= CZ;
            if measure b then { abort }
            """;
        var code = Verified(Source, target);
        Assert.Equal((0, 3), (Branches(code), Measurements(code)));
    }

    private static string Retry(string guard, string outputs) =>
        $"new qbit t; t *= H; {Attempt}; while {guard} do {{ t *= T; {Attempt} }} t *= H; {outputs}";

    private static string Vote(int voters, string gates) =>
        $$"""
            new qbit d, e; n = 0;
            repeat {{voters}} do { new qbit a; a *= Ry(1); if measure a then { n = n + 1 } }
            if 2 * n > {{voters}} then { {{gates}} }
            output d, e
            """;

    private static int Branches(string code) => Count(code, @"if \(");

    private static int Measurements(string code) => Count(code, "= measure");

    private string Verified(string source, string target, string verdict = "equal")
    {
        var program = Save(source);
        Assert.Equal(verdict, Verdict(program, "--measure", "--target", target));
        return Code(program, "--measure", "--target", target);
    }
}
