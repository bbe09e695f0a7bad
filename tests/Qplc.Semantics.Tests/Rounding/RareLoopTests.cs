using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Tracing;

namespace Qplc.Semantics.Tests.Rounding;

/// <summary>Loops that are left so rarely that rounding could decide how they end.</summary>
public class RareLoopTests
{
    private const double Tolerance = 1e-9;

    private const string MixedQubit = "new qbit q, p; q *= H; q, p *= CNOT; discard p";
    private const string Superposition = "new qbit q; q *= H";

    /// <summary>Four qubits in a state of full rank, which is kept as a density matrix.</summary>
    private const string DensityMatrix = """
        new qbit q, u, v, w;
        repeat 2 do {
          new qbit e, f;
          q *= Ry(1); u *= Ry(2); v *= Rx(1); w *= H;
          q, u *= CNOT; v, w *= CZ; u, v *= CNOT; w, q *= CNOT;
          q, e *= CNOT; v, f *= CNOT; discard e, f
        }
        """;

    /// <summary>
    /// The state before the loop, gates that may flip r from |1⟩ by the angle A, and the chance that
    /// the loop ever ends. The rest diverges.
    /// </summary>
    private static readonly (string Start, string Gates, double Halt)[] Loops =
    [
        (MixedQubit, "r *= Ry(A)", 1),
        (MixedQubit, "r *= H; r *= Rz(A); r *= H", 1),
        (MixedQubit, "r *= X; r *= Ry(pi - A)", 1),
        (Superposition, "q, r *= ctrl Ry(A)", 0.5),
        (MixedQubit, "q, r *= ctrl Ry(A)", 0.5),
        ("new qbit q", "q *= H; q, r *= ctrl Ry(A); q *= H", 0.5),
        (Superposition, "q, r *= ctrl Ry(1); r *= Ry(A)", 1),
        ("new qbit q", "q *= Rx(A); q, r *= CNOT", 1),
        (DensityMatrix, "r, q *= CZ; r *= Ry(A); r, q *= CZ", 1),
    ];

    public static TheoryData<int> LoopNumbers => [.. Enumerable.Range(0, Loops.Length)];

    [Theory]
    [MemberData(nameof(LoopNumbers))]
    public void NoSemanticsClaimsMoreThanIsTrue(int loop)
    {
        foreach (var angle in (string[])["2e-6", "2e-9", "2e-12", "2e-14"])
            AssertNeverOverclaims(LoopProgram(loop, angle), Loops[loop].Halt);
    }

    [Theory]
    [InlineData(0, "2e-16")]
    [InlineData(1, "1e-20")]
    [InlineData(3, "1e-100")]
    [InlineData(7, "1e-20")]
    public void AnAngleBelowAllRoundingIsNotTakenForZero(int loop, string angle) =>
        AssertNeverOverclaims(LoopProgram(loop, angle), Loops[loop].Halt);

    [Theory]
    [InlineData(0, "2e-7")]
    [InlineData(0, "2e-10")]
    [InlineData(1, "2e-9")]
    [InlineData(3, "2e-6")]
    [InlineData(3, "2e-9")]
    [InlineData(4, "2e-7")]
    [InlineData(5, "2e-6")]
    [InlineData(5, "2e-9")]
    [InlineData(6, "0")]
    public void TheInterpreterSolvesAMarkovChainExactly(int loop, string angle)
    {
        var halt = angle == "0" ? 0.5 : Loops[loop].Halt;
        var report = Interpret(LoopProgram(loop, angle));
        Assert.Equal(halt, report.Halt, Tolerance);
        Assert.Equal(1 - halt, report.Diverge, Tolerance);
        Assert.InRange(report.Rounding, 0, Tolerance);
    }

    /// <summary>
    /// Aborting is four times as likely as halting, in each iteration and so in all.
    /// </summary>
    [Theory]
    [InlineData("2e-6")]
    [InlineData("2e-7")]
    public void RareWaysOutKeepTheirProportions(string angle)
    {
        var program = Elaborate(
            $$"""
            {{MixedQubit}};
            b = tt;
            while b do {
              discard b;
              new qbit a; a *= Ry(2 * {{angle}});
              if measure a then { abort };
              new qbit r; r *= X; r *= Ry({{angle}});
              b = measure r
            }
            """
        );
        Assert.All([Interpret(program), Denote(program)], report =>
        {
            Assert.Equal(0.2, report.Halt, Tolerance);
            Assert.Equal(0.8, report.Abort, Tolerance);
        });
    }

    /// <summary>
    /// The loop leaves with chance p and turns q by θ each time, so P(1) = ½ − ½ p² / (p² + θ²).
    /// </summary>
    [Fact]
    public void ADriftTooSlowToSeeInOneIterationBuildsUp()
    {
        var source = LoopText(Superposition, "q *= Rz(1e-13); r *= Ry(2e-5)") + "; q *= H; b = measure q";
        var report = Interpret(Elaborate(source));
        var one = report.Outcomes.Single(outcome => outcome.Key == "b = tt").Probability;
        Assert.Equal(0.5 - (0.5 / (1 + 1e-6)), one, 1e-8);
    }

    [Fact]
    public void RotationsTooSmallToApplyAreCountedAsRounding()
    {
        var report = Interpret(Elaborate("new qbit q; repeat 10000 do { q *= Rx(1e-15) }"));
        Assert.Equal(5e-12, report.Rounding, 1e-13);
    }

    [Fact]
    public void ARecursionThatRarelyReturnsIsNotSaidToDiverge()
    {
        var source = """
            proc f :: () -> n : Nat {
              new qbit r; r *= Ry(2e-9);
              if measure r then { n = 0 } else { n = s(f()) }
            }
            n = f()
            """;
        var report = Denote(Elaborate(source));
        Assert.Equal(0, report.Diverge);
        Assert.Equal(1, report.Total, Tolerance);
    }

    [Fact]
    public void NoiseAloneDoesNotHideDivergence()
    {
        var program = Elaborate(LoopText("new qbit q", "r *= Ry(1); r *= Ry(pi); r *= Ry(pi - 1)"));
        Assert.All(AllSemantics(program), report => Assert.Equal(1, report.Diverge, Tolerance));
    }

    private static void AssertNeverOverclaims(CoreProgram program, double halt) =>
        Assert.All(AllSemantics(program), report =>
        {
            Assert.InRange(report.Halt, 0, halt + Tolerance);
            Assert.InRange(report.Diverge, 0, 1 - halt + Tolerance);
            Assert.Equal(1, report.Total, Tolerance + report.Rounding);
        });

    private static Report[] AllSemantics(CoreProgram program)
    {
        var graph = ReductionGraph.Of(program, steps: null, maxNodes: 300, maxWork: 100_000);
        return [Interpret(program), Denote(program), graph.ToReport(program, measure: false)];
    }

    private static Report Interpret(CoreProgram program) =>
        new Interpreter(program, new(MaxSteps: 100_000)).Run();

    private static Report Denote(CoreProgram program) =>
        new Denoter(program, maxSteps: 10_000).Run(measure: false);

    private static CoreProgram LoopProgram(int loop, string angle)
    {
        var (start, gates, _) = Loops[loop];
        return Elaborate(LoopText(start, gates.Replace("A", angle, StringComparison.Ordinal)));
    }

    private static string LoopText(string start, string gates) =>
        $"{start}; b = tt; while b do {{ discard b; new qbit r; r *= X; {gates}; b = measure r }}; discard b";

    private static CoreProgram Elaborate(string source) => Frontend.Elaborate(new("test.qpl", source));
}
