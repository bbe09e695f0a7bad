using System.Globalization;
using Qplc.Api;

namespace Qplc.Cli.Tests.Checking;

/// <summary>Circuits that are not Clifford, and are far too wide to simulate.</summary>
public class WideCircuitTests : Workspace
{
    private const string Fourier = """
        l = new qbit[40];
        for i in 0..40 do { l[i] *= Ry(0.1 + i / 7) }
        for i in 0..40 do {
          l[i] *= H;
          for j in i + 1..40 do { l[j], l[i] *= ctrl Rz(pi / 2 ^ (j - i)) }
        }
        r = measure l;
        output r
        """;

    private const string Toffolis = """
        input t : Real;
        l = new qbit[32];
        l *= Ry(t);
        for i in 0..10 do {
          l[3 * i], l[3 * i + 1], l[3 * i + 2] *= ctrl CNOT;
          l[3 * i + 3], l[3 * i + 1], l[3 * i + 2] *= ctrl ctrl Ry(2 * t)
        }
        output l
        """;

    private const string FeedForward = """
        import std;
        l = new qbit[32];
        l *= Ry(0.7);
        for i in 0..30 do {
          new qbit a, b;
          l[i], a *= CNOT; a *= Ry(1); l[i + 1], b *= ctrl Ry(0.4);
          (x, y) = (measure a, measure b);
          if copy x then { if copy y then { l[i] *= T; l[i + 1] *= X } else { l[i] *= T; l[i + 2] *= H } }
          if xor(x, y) then { l[i], l[i + 1] *= CZ }
        }
        r = measure l;
        output r
        """;

    private const string MeasuresInBranches = """
        l = new qbit[32];
        l *= Ry(0.7);
        for i in 0..31 do {
          new qbit a; l[i], a *= CNOT; a *= Ry(1);
          if measure a then { new qbit b; l[i + 1], b *= CNOT; b *= Rx(0.3); if measure b then { l[i] *= T } }
        }
        output l
        """;

    private const string MeasuredCount = """
        l = new qbit[32];
        k = 0;
        repeat 3 do { new qbit c; c *= Ry(1); if measure c then { k = 2 * k + 1 } else { k = 2 * k } }
        repeat k do { for i in 0..31 do { l[i], l[i + 1] *= Rzz(0.3) } l *= Rx(0.2) }
        r = measure l;
        output r
        """;

    /// <summary>Each iteration goes on with the probability sin²(0.5).</summary>
    private const string UntilSuccess = """
        l = new qbit[32];
        go = tt;
        while go do {
          l *= Rx(0.2);
          for i in 0..31 do { l[i], l[i + 1] *= Rzz(0.3) }
          new qbit a; a *= Ry(1); a, l[0] *= CNOT;
          go = measure a
        }
        output l
        """;

    private const string TailCalls = """
        import std;
        proc go :: l : ListQ -> l : ListQ {
          for i in 0..#l - 1 do { l[i], l[i + 1] *= Rzz(0.3) }
          l *= Rx(0.2);
          new qbit a; l[0], a *= CNOT; a *= Ry(1);
          if measure a then { l[1] *= S; l = go(l) }
        }
        l = go(go(new qbit[32]))
        """;

    /// <summary>A small limit makes a fall back to the dense method end soon.</summary>
    private static readonly string[] Limit = ["--max-memory", "30M"];

    [Theory]
    [InlineData(Fourier, "qdk", "device")]
    [InlineData(Fourier, "openqasm3", "gates")]
    [InlineData(Toffolis, "openqasm3", "device")]
    [InlineData(FeedForward, "openqasm3", "device")]
    [InlineData(FeedForward, "ibm", "device")]
    [InlineData(MeasuresInBranches, "openqasm3", "device")]
    [InlineData(MeasuresInBranches, "ibm", "device")]
    [InlineData(MeasuredCount, "openqasm3", "device")]
    [InlineData(UntilSuccess, "qiskit", "device")]
    [InlineData(UntilSuccess, "openqasm3", "qubits")]
    [InlineData(TailCalls, "openqasm3", "device")]
    public void VerifiesExactly(string source, string target, string level) =>
        AssertProved(["verify", Save(source), "--target", target, "--optimize", level]);

    [Theory]
    [InlineData("qaoa-100")]
    [InlineData("ising-20")]
    public void ProvesAFileThatQiskitHasRouted(string name) =>
        AssertProved(["equiv", Routed($"{name}.qasm"), Routed($"{name}.routed.qasm")]);

    [Fact]
    public void VerifiesARoutedFileAgainstItsSource()
    {
        var source = InRepository("tests/workloads/ising.qpl");
        AssertProved(["verify", source, "--qasm", Routed("ising-20.routed.qasm")]);
    }

    [Fact]
    public void GivesTheOverflowOfAnUnrolledLoop()
    {
        var options = new QplOptions { Target = QplTarget.Ibm, Bound = 4 };
        var result = QplProgram.FromText(UntilSuccess).CompileAndVerify(options).Value;
        Assert.Equal((QplVerdict.Bounded, "lockstep"), (result.Verdict, result.Method));
        Assert.Equal(Math.Pow(Math.Sin(0.5), 8), result.Overflow, 1e-12);
    }

    [Fact]
    public void AChangedGateInARoutedFileIsDifferentWithAWitness()
    {
        var lines = File.ReadAllLines(Routed("qaoa-100.routed.qasm"));
        lines[Array.FindIndex(lines, lines.Length / 2, line => line.Split(' ')[0] == "sx")] = "";
        var changed = QasmFile.FromText(string.Join('\n', lines));
        var result = QasmFile.FromText(File.ReadAllText(Routed("qaoa-100.qasm"))).CompareWith(changed).Value;
        Assert.Equal((QplVerdict.Different, "lockstep"), (result.Verdict, result.Method));
        Assert.Contains("cut[", result.Witness);
    }

    /// <summary>The gates between the qubits are diagonal, so each reads 1 with the probability sin²(θ / 2).</summary>
    [Fact]
    public void AWitnessHasTheExactProbabilities()
    {
        static QplProgram With(double angle) =>
            QplProgram.FromText(
                $"l = new qbit[40]; l *= Ry(1); l[7] *= Ry({angle.ToString(CultureInfo.InvariantCulture)}); "
                    + "for i in 0..39 do { l[i], l[i + 1] *= Rzz(0.3) } r = measure l; output r"
            );

        var result = With(0).CompareWith(With(0.5)).Value;
        Assert.Equal("lockstep", result.Method);
        Assert.Equal(Math.Pow(Math.Sin(0.75), 2) - Math.Pow(Math.Sin(0.5), 2), result.Distance, 1e-9);
    }

    private static string Routed(string name) => InRepository($"tests/benchmarks/routed/{name}");

    private static void AssertProved(string[] arguments) =>
        Assert.Matches(@"^equal .*\n  the lockstep method", Succeeding([.. arguments, .. Limit]));
}
