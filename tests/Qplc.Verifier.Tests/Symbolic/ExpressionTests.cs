using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.Tests.Symbolic;

/// <summary>Each operator must do on symbolic words what the simulator does on each value.</summary>
public sealed class ExpressionTests
{
    private const string Operands = """
        qubit[5] q; reset q; h q; bit[5] c = measure q;
        uint[3] u = uint[3](c[0:2]); int[3] i = u - 4; bit[2] b = c[3:4]; bool f = bool(c[4]);
        uint[64] w = 18446744073709551608; w |= uint[64](u);
        """;

    private static readonly string[] Values = ["u", "i", "b", "f", "w"];

    [Theory]
    [InlineData("A + B")]
    [InlineData("A - B")]
    [InlineData("A * B")]
    [InlineData("A / (B | 1)")]
    [InlineData("A % (B | 1)")]
    [InlineData("A / B")]
    [InlineData("A & B")]
    [InlineData("A | B")]
    [InlineData("A ^ B")]
    [InlineData("A << B")]
    [InlineData("A >> B")]
    [InlineData("A == B")]
    [InlineData("A != B")]
    [InlineData("A < B")]
    [InlineData("A <= B")]
    [InlineData("A > B")]
    [InlineData("A >= B")]
    [InlineData("~A ^ -B")]
    [InlineData("!A || B")]
    [InlineData("uint[2](A) + int[3](B)")]
    [InlineData("float(A) / 2 > B")]
    public void GivesTheSimulatorsResultsOrItsFault(string template)
    {
        foreach (var (left, right) in Values.SelectMany(_ => Values, (left, right) => (left, right)))
        {
            var expression = template.Replace("A", left).Replace("B", right);
            var text = $"{Qasm.Include}{Operands} int v = int({expression});";
            SourceText file = new("test.qasm", text);
            Assert.Equal(
                Describe(expression, () => new Simulator(file, Qasm.Options).Run(asChannel: false).Outcomes),
                Describe(expression, () => ListSymbolically(file))
            );
        }
    }

    private static ImmutableArray<Outcome> ListSymbolically(SourceText file)
    {
        BitLogic logic = new();
        SymbolicFile program = new(new Executable(file, Qasm.Options), Qasm.Options.MaxSteps);
        var paths = CliffordPath.AllOf(program, logic, asChannel: false);
        return new SymbolicDistribution(logic, paths).TryList()!.Outcomes;
    }

    private static string Describe(string expression, Func<IEnumerable<Outcome>> run)
    {
        try
        {
            return $"{expression}: {string.Join("; ", run().Select(outcome => outcome.Key))}";
        }
        catch (DiagnosticException failure)
        {
            return $"{expression}: error {failure.Diagnostic.Code}";
        }
    }
}
