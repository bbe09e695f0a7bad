using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests;

/// <summary>
/// Runs OpenQASM text. The standard gates are included on its first line, unless it starts with a
/// version or a header.
/// </summary>
internal static class Qasm
{
    public const string Include = "include \"stdgates.inc\"; ";

    private const string Header = "// qplc layout 1\n//   bits 1\n//   output v = result[0]\n";

    public static readonly SimulationOptions Options = new(2_000_000);

    public static Simulator Read(string text, SimulationOptions? options = null)
    {
        var isWholeFile = text.StartsWith("OPENQASM", StringComparison.Ordinal) || text.StartsWith('/');
        if (!isWholeFile)
            text = Include + text;
        return new Simulator(new SourceText("test.qasm", text), options ?? Options);
    }

    public static Report Run(string text, SimulationOptions? options = null) =>
        Read(text, options).Run(asChannel: false);

    /// <summary>Adds a header whose one output, <c>v</c>, is the one bit of <c>result</c>.</summary>
    public static string Compiled(string text) => $"{Header}{Include}bit[1] result; {text}";

    /// <summary>The result of a text that must have just one.</summary>
    public static string OnlyResult(string text, SimulationOptions? options = null)
    {
        var outcomes = Run(text, options).Outcomes;
        var only = Assert.Single(outcomes, outcome => outcome.Probability > 1e-12);
        Assert.Equal(1, only.Probability, 1e-9);
        return only.Key;
    }

    public static double Chance(this Report report, string result) =>
        report.Outcomes.Where(outcome => outcome.Key == result).Sum(outcome => outcome.Probability);

    public static Diagnostic Failure(string text, SimulationOptions? options = null) =>
        Assert.Throws<DiagnosticException>(() => Run(text, options)).Diagnostic;

    public static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line)) + "\n";
}
