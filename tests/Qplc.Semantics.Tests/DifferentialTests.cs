using Qplc.Fuzz;

namespace Qplc.Semantics.Tests;

public class DifferentialTests : Workspace
{
    private const int Programs = 150;

    private static readonly string RegressionFolder = InRepository("tests/Qplc.Semantics.Tests/Regressions");

    /// <summary>
    /// Each file is a shrunk program on which the fuzzer once found a fault. Its first line has the
    /// flags.
    /// </summary>
    public static TheoryData<string> Regressions =>
        [.. Directory.GetFiles(RegressionFolder, "*.qpl").Select(Path.GetFileName)];

    [Fact]
    public void GeneratedProgramsVerifyOnEveryTarget()
    {
        Campaign campaign = new();
        campaign.Run(firstSeed: 1001, Programs);
        if (campaign.Problems.Values.FirstOrDefault() is { } problem)
        {
            var (seed, program, trial, finding) = problem.Shortest.Shrink();
            Assert.Fail($"seed {seed}, {trial.Verb} {trial.Flags}: {finding.Message}\n{program}");
        }

        // Some programs must reach their bound, or overflow would go untested.
        foreach (var target in campaign.Targets)
            Assert.InRange(campaign.Tally[(target.Name, Ending.Bounded)], Programs / 30, Programs / 2);
    }

    [Theory]
    [MemberData(nameof(Regressions))]
    public void AFaultThatWasFoundStaysFixed(string name)
    {
        var path = Path.Combine(RegressionFolder, name);
        var report = Json(["verify", path, .. ConformanceTests.ArgumentsOf(path)]);
        Assert.Matches("^(equal|bounded)$", (string)report["verdict"]);
    }

    [Theory]
    [MemberData(nameof(Regressions))]
    public void OptimisingNeverCostsMore(string name)
    {
        var plain = CostAt("none", name);
        Assert.Null(CostAt("gates", name).DescribeExcessOver(plain));

        // This level inlines more, so the text may show more gates although a run has no more.
        Assert.InRange(CostAt("qubits", name).Qubits, 0, plain.Qubits);
    }

    /// <summary>Compiles with the file's own flags, except for the level.</summary>
    private static Cost CostAt(string level, string name)
    {
        var path = Path.Combine(RegressionFolder, name);
        var flags = ConformanceTests.ArgumentsOf(path);
        Assert.Contains("--optimize", flags);
        flags[Array.IndexOf(flags, "--optimize") + 1] = level;
        return Cost.Of(Succeeding(["compile", path, .. flags]));
    }
}
