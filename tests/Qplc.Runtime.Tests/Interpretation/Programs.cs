using Qplc.Language;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;

namespace Qplc.Runtime.Tests.Interpretation;

/// <summary>Runs small QPL programs, which may use two data types and a fair coin.</summary>
internal static class Programs
{
    public const double Tolerance = 1e-12;

    private const string Prelude = """
        data Tree = leaf | node(Tree, Tree);
        data Rose = rose(List(Rose));
        proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }
        """;

    public static Report Run(string source, CutOff cutOff = null)
    {
        var inputs = new Dictionary<string, string>();
        var program = Frontend.Elaborate(new("test.qpl", $"{Prelude}\n{source}"), inputs);
        RunOptions options = new(MaxSteps: 200_000) { CutOff = cutOff };
        return new Interpreter(program, options).Run();
    }

    /// <summary>Declares the gates G0 to Gn, where Gn applies X 2^n times.</summary>
    public static string DoublingGates(int n)
    {
        var doublings = Enumerable.Range(0, n).Select(i => $"gate G{i + 1} q {{ q *= G{i}; q *= G{i} }}");
        return $"gate G0 q {{ q *= X }} {string.Join(' ', doublings)}";
    }
}
