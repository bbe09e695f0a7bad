using Qplc.Fuzz;

namespace Qplc.Semantics.Tests;

public class DifferentialTests : Workspace
{
    private const int Programs = 150;

    private static readonly string RegressionFolder = InRepository("tests/Qplc.Semantics.Tests/Regressions");

    public static TheoryData<string> Regressions =>
        [.. Directory.GetFiles(RegressionFolder, "*.qpl").Select(Path.GetFileName)];

    [Fact]
    public void GeneratedProgramsVerifyOnEveryTarget()
    {
        Campaign campaign = new();
        campaign.Run(firstSeed: 1001, Programs);
        if (
            campaign.Problems.Values.Select(each => Campaign.Shrink(each.Shortest)).FirstOrDefault() is
            { } problem
        )
            Assert.Fail(
                $"seed {problem.Seed}, {problem.Trial.Verb} {problem.Trial.Flags}: {problem.Finding.Message}\n{problem.Program}"
            );
        Assert.All(campaign.Targets, target =>
            Assert.InRange(campaign.Tally[(target.Name, Ending.Bounded)], Programs / 30, Programs / 2)
        );
    }

    /// <summary>Each file is a shrunk program on which the fuzzer once found a fault, with the flags on its first line.</summary>
    [Theory]
    [MemberData(nameof(Regressions))]
    public void AFaultThatWasFoundStaysFixed(string name)
    {
        var path = Path.Combine(RegressionFolder, name);
        var flags = ConformanceTests.ArgumentsOf(path);
        Assert.Matches("^(equal|bounded)$", (string)Json(["verify", path, .. flags])["verdict"]);

        var optimised = Cost.Of(Succeeding(["compile", path, .. flags]));
        var plain = Cost.Of(
            Succeeding(["compile", path, .. flags.Select(flag => flag == "gates" ? "none" : flag)])
        );
        Assert.InRange(optimised.Qubits, 0, plain.Qubits);
        Assert.InRange(optimised.TwoQubitGates, 0, plain.TwoQubitGates);
    }
}
