using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Comparison;

public sealed class EquivalenceTests
{
    /// <summary>Tosses until the bits differ, which makes a biased coin fair.</summary>
    private const string VonNeumann = """
        output bit c; bit d; c = 0; d = 0;
        while (c == d) {
          reset q; ry(1) q;
          c = measure q[0]; d = measure q[1];
        }
        """;

    [Theory]
    [InlineData(0, "Different")]
    [InlineData(1e-6, "Inconclusive")]
    public void AGapWithinTheRoundingOfASolvedLoopShowsNothing(double rounding, string verdict)
    {
        const double Gap = 1e-7;
        var exact = new Report([], 0.5, 0.5, 0);
        var solved = exact with { Abort = 0.5 + Gap, Diverge = 0.5 - Gap, Rounding = rounding };
        Assert.Equal(verdict, Equivalence.Of(exact, solved, "one", "the other").Verdict.ToString());
    }

    [Theory]
    [InlineData(VonNeumann, "bit c; h q[1]; c = measure q[1];", "Equal")]
    [InlineData(VonNeumann, "bit c; ry(1.5707) q[1]; c = measure q[1];", "Different")]
    [InlineData(
        "bit a; bit b; x q[0]; a = measure q[0];",
        "bit b; bit a; x q[0]; a = measure q[0];",
        "Equal"
    )]
    [InlineData(
        "bit a; bit b; x q[0]; a = measure q[0];",
        "bit b; bit a; x q[0]; b = measure q[0];",
        "Different"
    )]
    [InlineData("bit[2] c; x q[0]; c = measure q;", "bit[2] meas; x q[0]; meas = measure q;", "Equal")]
    [InlineData("bit[2] c; x q[0]; c = measure q;", "bit[2] meas; x q[1]; meas = measure q;", "Different")]
    [InlineData(
        "bit t; bit result; h q; t = measure q[0]; result = measure q[1];",
        "bit result; h q; result = measure q[0];",
        "Equal"
    )]
    [InlineData("bit a; bit b;", "bit a;", "Inconclusive")]
    [InlineData("x q;", "h q;", "Different")]
    public void ComparesForeignCircuitsByTheirResults(string first, string second, string verdict)
    {
        static SourceText File(string body) =>
            new("test.qasm", $"OPENQASM 3; include \"stdgates.inc\"; qubit[2] q; {body}");
        var result = Equivalence.OfFiles(File(first), File(second), new(1_000_000));
        Assert.Equal(verdict, result.Verdict.ToString());
    }

    /// <summary>√2 is 1.41421356. The text does not show that one qubit repeats the angle 301 times.</summary>
    [Theory]
    [InlineData("1.4142136", "Equal")]
    [InlineData("1.4142140", "Different")]
    public void ARoundedAngleIsAllowedForWhereverAWideFileRepeatsIt(string rounded, string verdict)
    {
        static SourceText File(string angle) =>
            new(
                "test.qasm",
                $"""
                OPENQASM 3; include "stdgates.inc"; qubit[14] q; output bit[14] c; const int n = 301;
                ry(0.4) q; rx({angle}) q[0]; for int i in [1:n] rx({angle}) q[7];
                for int i in [0:12] cz q[i], q[i + 1];
                ry(0.3) q; c = measure q;
                """
            );
        var result = Equivalence.OfFiles(File("sqrt(2)"), File(rounded), new(1_000_000));
        Assert.Equal(verdict, result.Verdict.ToString());
        Assert.Equal("lockstep", result.Method);
    }

    [Theory]
    [InlineData("h q[0]; x q[0]; h q[0];", "z q[0];", "Equal")]
    [InlineData("s q[0];", "z q[0];", "Different")]
    public void ComparesCompiledFilesAsChannels(string first, string second, string verdict)
    {
        const string header = "// qplc layout 1\n//   bits 0\n//   input a = q[0]\n//   output a = q[0]\n";
        static SourceText File(string body) =>
            new("test.qasm", $"{header}OPENQASM 3; include \"stdgates.inc\"; qubit[1] q; {body}");
        var result = Equivalence.OfFiles(File(first), File(second), new(1_000_000));
        Assert.Equal(verdict, result.Verdict.ToString());
    }

    [Theory]
    [InlineData("input q : qbit; q *= S; q *= S", "Equal")]
    [InlineData("input q : qbit; q *= S", "Different")]
    [InlineData("new qbit q", "Different")]
    public void ComparesProgramsAsChannels(string other, string verdict)
    {
        static CoreProgram Program(string text) =>
            Frontend.Elaborate(new("test.qpl", text), new Dictionary<string, string>());
        var result = Equivalence.OfPrograms(Program("input q : qbit; q *= Z"), Program(other), new());
        Assert.Equal(verdict, result.Verdict.ToString());
    }
}
