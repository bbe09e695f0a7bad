namespace Qplc.Cli.Tests.Compiling;

/// <summary>With no flag but the target, real experiments compile to the circuits that one writes by hand.</summary>
public class WorkloadTests : CompilerWorkspace
{
    public static TheoryData<string> IbmTargets => ["ibm", "ibm-expr"];

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void TheRepetitionCodeLiesOnALineAndItsChecksRunTogether(string target)
    {
        var file = Compile("repetition", target, "--input", "d=25");
        Assert.Equal((49, 1200, 625, 0), Figures(file));
        Assert.True(file.IsLine);
        Assert.InRange(file.Depth, 100, 110);
    }

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void TheSurfaceCodeLiesOnAGrid(string target)
    {
        var file = Compile("surface", target, "--input", "d=5");
        Assert.Equal((49, 400, 145, 0), Figures(file));
        Assert.Equal(4, file.MaxNeighbours);
    }

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void AConstantDepthGhzStateLiesOnALine(string target)
    {
        var file = Compile("ghz-const", target, "--input", "n=50");
        Assert.Equal((99, 98, 99, 49), Figures(file));
        Assert.True(file.IsLine);
    }

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void ALongRangeCnotLiesOnALine(string target)
    {
        var file = Compile("lrcnot", target, "--input", "pairs=49");
        Assert.Equal((100, 99, 100), (file.Qubits, file.Count("cx"), file.Count("measure")));
        Assert.True(file.IsLine);
    }

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void AFlagThatOnlyErrorsRaiseIsKept(string target) =>
        Assert.Equal((6, 6, 6, 0), Figures(Compile("flagged-check", target)));

    [Theory]
    [MemberData(nameof(IbmTargets))]
    public void AStaticCircuitStaysStatic(string target)
    {
        var file = Compile("ising", target, "--input", "n=100");
        Assert.Equal((100, 10 * 99 * 2, 100, 0), Figures(file));
        Assert.True(file.IsLine);
    }

    [Fact]
    public void ExpressionsNeedOneBranchForEachCorrection()
    {
        Assert.Equal(49, Compile("ghz-const", "ibm-expr", "--input", "n=50").Count("x"));
        Assert.Equal(2, Compile("lrcnot", "ibm-expr", "--input", "pairs=49").Branches);
    }

    [Fact]
    public void AMajorityVoteInRealTimeMeasuresOnlyWhatTheSourceDoes() =>
        Assert.Equal(625, Compile("repetition-active", "ibm-expr", "--input", "d=25").Count("measure"));

    [Fact]
    public void ChecksThroughBridgeQubitsReturnToTheirBridges()
    {
        var file = CompileText(
            """
            l = new qbit[4]; log = [];
            repeat 3 do {
              for i in 0..3 do {
                new qbit f, a, g;
                repeat 2 do { l[i], f *= CNOT; l[i + 1], g *= CNOT; f, a *= CNOT; g, a *= CNOT }
                log = (measure f, measure a, measure g) :: log
              }
            }
            """
        );
        Assert.Equal(4 + 3 * 3, file.Qubits);
        Assert.True(file.IsLine);
    }

    [Fact]
    public void BrickworkWithMeasurementsStaysOnItsLine()
    {
        var file = CompileText(
            """
            proc renew :: q : qbit -> q : qbit, m : bit { m = measure q; new qbit q; if m then { q *= X } }
            l = new qbit[8]; log = [];
            for t in 0..8 do {
              l *= H;
              for i in 0..7 do { if i % 2 == t % 2 then { l[i], l[i + 1] *= CZ } }
              for i in 0..8 do { if (i * 7 + t * 3) % 5 < 2 then { log = renew(&l[i]) :: log } }
            }
            """
        );
        Assert.Equal(8, file.Qubits);
        Assert.True(file.IsLine);
    }

    [Fact]
    public void AResetStaysOnItsQubit()
    {
        var file = CompileText("new qbit q; q *= X; reset q");
        Assert.Equal(["x", "reset", "measure"], file.On(0));
    }

    private FlatFile CompileText(string text) => new(Code(Save(text), "--measure", "--target", "ibm"));

    private static FlatFile Compile(string workload, string target, params string[] flags) =>
        new(Code(Workload(workload), ["--measure", "--target", target, .. flags]));

    private static (int Qubits, int Cnots, int Measurements, int Branches) Figures(FlatFile file) =>
        (file.Qubits, file.Count("cx"), file.Count("measure"), file.Branches);
}
