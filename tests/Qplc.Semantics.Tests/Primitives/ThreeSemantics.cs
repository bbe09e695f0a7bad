using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Semantics.Tests.Theorems;
using Qplc.Verifier.Comparison;

namespace Qplc.Semantics.Tests.Primitives;

/// <summary>Runs a program with the interpreter, the denotation and the small-step rules.</summary>
internal static class ThreeSemantics
{
    public static CoreProgram Elaborate(string source) => Frontend.Elaborate(new("test.qpl", source));

    public static Report Interpret(string source) => new Interpreter(Elaborate(source), new()).Run();

    public static Report[] RunAll(string source)
    {
        var program = Elaborate(source);
        return
        [
            new Interpreter(program, new()).Run(),
            program.Denoter().Run(measure: false),
            program.Graph(maxNodes: 20_000).ToReport(program, measure: false),
        ];
    }

    /// <summary>
    /// Each semantics gives one program the meaning that the interpreter gives the other.
    /// </summary>
    public static void AssertMeans(string source, string definition)
    {
        var expected = Interpret(definition);
        foreach (var actual in RunAll(source))
        {
            var comparison = Equivalence.Of(actual, expected, source, "its definition");
            Assert.True(comparison.Passes, comparison.Witness);
            Assert.Equal(expected.Abort, actual.Abort, Meanings.Tolerance);
        }
    }

    public static void AssertResult(string expected, string source)
    {
        foreach (var report in RunAll(source))
            Assert.Equal(expected, Assert.Single(report.Outcomes).Key);
    }
}
