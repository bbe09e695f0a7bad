namespace Qplc.Cli.Tests.Checking;

public class NeedlessOverflowTests : VerdictWorkspace
{
    private const string Large = "import std; l = measureAll(ghz(9))";
    private const string Count =
        "b = toss(); n = 0; while b do { n = s(n); discard b; b = toss() }; discard b";

    [Theory]
    [InlineData(Large, 8)]
    [InlineData(Large, 0)]
    [InlineData($"{Large}; {Count}", 8)]
    public void AFileThatOnlyOverflowsIsDifferent(string source, int bound) =>
        AssertVerdict("different", Verify(source, AlwaysOverflows(bound)));

    [Fact]
    public void ASampledCheckFindsItToo() =>
        AssertVerdict("different", Verify(Large, AlwaysOverflows(8), "--shots", "200", "--seed", "1"));

    /// <summary>Unrolled code may overflow where the source never ends, which here is always.</summary>
    [Fact]
    public void NothingIsShownOfAFileThatMayAlwaysOverflow()
    {
        const string Source = "import std; b = tt; while b do { c = toss(); discard c }";
        AssertVerdict("inconclusive", Verify(Source, Compile(Source, "--target", "ibm")));
    }

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("ibm")]
    public void LargeStaticDataDoesNotHideASmallBound(string target)
    {
        const string Source = $"{Large}; {Count}";
        var file = Compile(Source, "--target", target, "--bound", "2");
        AssertVerdict("bounded", Verify(Source, file));
        AssertVerdict("different", Verify(Source, file, "--bound", "6"));
    }

    /// <summary>The source keeps no count, so a file with a loop never needs to overflow.</summary>
    [Fact]
    public void AFileWithALoopCannotClaimToBeUnrolled()
    {
        const string Source = "import std; b = toss(); while b do { discard b; b = toss() }; discard b";
        const string Header =
            "// qplc layout 2\n//   bits 1\n//   bound 2\n//   unrolled\n//   overflow = result[0]\n";
        const string Toss = "reset q; h q; b = measure q;";
        var body =
            $"qubit q; bit[1] result; bit b; int n = 0; {Toss} while (b && n < 2) {{ n += 1; {Toss} }} result[0] = b;";
        AssertVerdict("different", Verify(Source, Header + Qasm(body), "--bound", "2"));
    }

    private static string AlwaysOverflows(int bound) =>
        $"// qplc layout 2\n//   bits 1\n//   bound {bound}\n//   output l = []\n//   overflow = result[0]\n"
        + Qasm("qubit q; bit[1] result; reset q; x q; result[0] = measure q;");
}
