using Qplc.Language.Text;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>Includes of files other than the standard libraries.</summary>
public class IncludeTests
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["lib/outer.inc"] = "include 'inner.inc'; gate flip a { half a; half a; }",
        ["lib/inner.inc"] = "gate half a { sx a; }",
        ["loop.inc"] = "include \"loop.inc\";",
    };

    private static readonly SimulationOptions Options = Qasm.Options with { ReadFile = Open };

    [Fact]
    public void IncludesFilesFromBesideTheIncluder()
    {
        const string Text = "include \"lib/outer.inc\"; qubit q; flip q; bit c = measure q;";
        Assert.Equal("c = 1", Qasm.OnlyResult(Text, Options));
    }

    [Fact]
    public void RefusesAFileThatIncludesItself() =>
        Assert.Contains("includes itself", Qasm.Failure("include \"loop.inc\";", Options).Message);

    private static SourceText? Open(string path)
    {
        if (!Files.TryGetValue(path, out var text))
            return null;
        return new SourceText(path, text);
    }
}
