using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>Each program in Programs/ lists probabilities that its comment derives, and says if no bound may limit it.</summary>
public partial class MeasuredDataTests : Workspace
{
    private static readonly string Folder = InRepository("tests/Qplc.Cli.Tests/Compiling/Programs");

    public static TheoryData<string> Programs =>
        [
            .. Directory
                .GetFiles(Folder)
                .Select(Path.GetFileNameWithoutExtension)
                .Where(name => name != "coins"),
        ];

    [Theory]
    [MemberData(nameof(Programs))]
    public void VerifiesAtEachBound(string name)
    {
        var path = Path.Combine(Folder, name + ".qpl");
        var isExact = File.ReadAllText(path).Contains("// exact", StringComparison.Ordinal);
        foreach (var bound in (string[])["1", "2", "5"])
            Assert.Equal(
                isExact ? "equal" : "bounded",
                (string)Json("verify", path, "--bound", bound)["verdict"]
            );
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void VerifiesOnEachTarget(string name)
    {
        foreach (var target in (string[])["qdk", "qiskit", "ibm"])
            Succeeding("verify", Path.Combine(Folder, name + ".qpl"), "--bound", "2", "--target", target);
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void GivesWhatMathematicsSays(string name)
    {
        var path = Path.Combine(Folder, name + ".qpl");
        var report = Json(
            "simulate",
            Save(Succeeding("compile", path, "--measure", "--bound", "3"), "out.qasm")
        );
        var outcomes = Outcomes(report);
        var lost = File.ReadAllText(path)
            .Contains("// some runs to these results overflow", StringComparison.Ordinal)
            ? (double)report["overflow"]
            : 0;
        var expectations = Expectation().Matches(File.ReadAllText(path));
        Assert.NotEmpty(expectations);
        foreach (var expected in expectations.Select(match => match.Groups))
        {
            var probability = expected[1]
                .Value.Split('/')
                .Select(part => double.Parse(part, CultureInfo.InvariantCulture))
                .Aggregate((a, b) => a / b);
            Assert.InRange(
                outcomes.GetValueOrDefault(expected[2].Value),
                probability - lost - 1e-9,
                probability + 1e-9
            );
        }
    }

    [GeneratedRegex(@"^// ([\d./]+): (.*)$", RegexOptions.Multiline)]
    private static partial Regex Expectation();
}
