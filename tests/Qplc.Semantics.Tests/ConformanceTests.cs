using System.Text.Json.Nodes;

namespace Qplc.Semantics.Tests;

public class ConformanceTests : Workspace
{
    private const double Tolerance = 1e-9;

    /// <summary>Without merging, their graphs have tens of thousands of nodes or more.</summary>
    private static readonly string[] Large =
    [
        "core-repeat-until-success",
        "data-copy-is-independent",
        "data-growing-list",
        "data-random-ghz",
    ];

    private static readonly JsonObject Expected = JsonNode
        .Parse(File.ReadAllText(InRepository("tests/conformance/expected.json")))
        .AsObject();

    public static TheoryData<string> Programs => [.. Expected.Select(each => each.Key)];

    public static TheoryData<string> SmallPrograms => [.. Expected.Select(each => each.Key).Except(Large)];

    /// <summary>The flags on a file's <c>// args:</c> line.</summary>
    public static string[] ArgumentsOf(string path) =>
        File.ReadLines(path)
            .FirstOrDefault(line => line.StartsWith("// args: ", StringComparison.Ordinal))
            ?.Split(' ')[2..]
        ?? [];

    [Theory]
    [MemberData(nameof(Programs))]
    public void DenoteGivesTheExpectedDistribution(string name) => Check("denote", name);

    [Theory]
    [MemberData(nameof(SmallPrograms))]
    public void TraceGivesTheExpectedDistribution(string name) => Check("trace", name);

    [Theory]
    [MemberData(nameof(Programs))]
    public void OpenQasm3GetsNoSwapThatTheSourceLacks(string name)
    {
        var path = InRepository($"tests/conformance/programs/{name}.qpl");
        var file = Succeeding(["compile", path, .. ArgumentsOf(path)]);
        Assert.InRange(
            file.AsSpan().Count(" swap ") + file.AsSpan().Count("\nswap "),
            0,
            File.ReadAllText(path).AsSpan().Count("SWAP")
        );
    }

    private static void Check(string verb, string name)
    {
        var path = InRepository($"tests/conformance/programs/{name}.qpl");
        var report = Json([verb, path, "--measure", .. ArgumentsOf(path)]);
        var outcomes = Outcomes(report);
        foreach (var (key, probability) in Expected[name]["outcomes"].AsObject())
            Assert.Equal((double)probability, outcomes.GetValueOrDefault(key), Tolerance);
        Assert.All(["halt", "abort", "diverge"], figure =>
            Assert.Equal((double)Expected[name][figure], (double)report[figure], Tolerance)
        );
    }
}
