using Qplc.Api;

namespace Qplc.Cli.Tests.Api;

public class ApiTests : Workspace
{
    private const string Coins = "import std; input n : Nat = 1; bits = measureAll(hadamardAll(qubits(n)))";

    [Theory]
    [InlineData(QplTarget.OpenQasm3, QplOptimization.Gates)]
    [InlineData(QplTarget.Qdk, QplOptimization.None)]
    [InlineData(QplTarget.Qiskit, QplOptimization.Qubits)]
    [InlineData(QplTarget.Ibm, QplOptimization.Gates)]
    public void CompilesAsTheCommandLineDoes(QplTarget target, QplOptimization level)
    {
        var path = InRepository("examples/measured-ghz.qpl");
        var result = QplProgram
            .FromFile(path)
            .Compile(
                new()
                {
                    Target = target,
                    Optimize = level,
                    Bound = 3,
                    Measure = true,
                }
            );
        var flags = $"--target {target} --optimize {level} --bound 3 --measure".ToLowerInvariant().Split(' ');
        Assert.Equal(Succeeding(["compile", path, .. flags]), result.Value.Qasm);
        Assert.True(result.Value.CanOverflow);
        Assert.Contains(result.Diagnostics, diagnostic => diagnostic.Severity == QplSeverity.Warning);
    }

    [Fact]
    public void TheManualsExampleWorks()
    {
        var program = QplProgram.FromText("import std; input n : Nat = 2; bits = measureAll(ghz(n))");
        QplOptions options = new() { Target = QplTarget.Ibm, Inputs = { ["n"] = "3" } };

        string qasm = program.Compile(options).Value.Qasm;
        double half = program.Run(options).Value.ProbabilityOf("bits", "[tt, tt, tt]");
        bool isRight = program.Verify(qasm, options).Value.Passes;

        Assert.Equal((0.5, true), (Math.Round(half, 12), isRight));
        var shown = File.ReadAllText(InRepository("docs/api.md")).Split("```csharp\n")[1].Split("```")[0];
        var tested = File.ReadAllText(InRepository("tests/Qplc.Cli.Tests/Api/ApiTests.cs"));
        Assert.All(shown.Split('\n'), line => Assert.Contains(line, tested));
    }

    [Fact]
    public void TellsARightCircuitFromAWrongOne()
    {
        var program = QplProgram.FromText(Coins);
        Assert.Equal(QplVerdict.Equal, program.CompileAndVerify().Value.Verdict);
        var wrong = program.Verify(program.Compile().Value.Qasm.Replace("h q", "x q")).Value;
        Assert.Equal((QplVerdict.Different, false), (wrong.Verdict, wrong.Passes));
        Assert.NotNull(wrong.Witness);
    }

    [Fact]
    public void ErrorsAreValues()
    {
        var program = QplProgram.FromText("new qbit q;\nq *= h;\nx = y", "mine.qpl");
        Assert.Equal(
            [("QPL0101", "mine.qpl", 2, 6), ("QPL0101", "mine.qpl", 3, 5)],
            program.Check().Select(d => (d.Code, d.File, d.Line, d.Column))
        );
        Assert.False(program.Compile().Succeeded);
        Assert.Contains(
            "did you mean 'H'?",
            Assert.Throws<InvalidOperationException>(() => program.Run().Value).Message
        );
        Assert.Equal(
            QplSeverity.Limit,
            Assert.Single(QplProgram.FromText("x = " + new string('(', 200_000)).Check()).Severity
        );
    }

    [Fact]
    public void WrongArgumentsAreExceptions()
    {
        Assert.Throws<FileNotFoundException>(() => QplProgram.FromFile("missing.qpl"));
        Assert.Throws<ArgumentException>(() =>
            QplProgram.FromText(Coins).Run(new() { Inputs = { ["m"] = "3" } })
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => new QplOptions { Bound = -1 });
    }
}
