using Qplc.Api;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>Programs with operators, indexing and lending mean what their spelt-out namesakes do.</summary>
public class ModernWorkloadTests : CompilerWorkspace
{
    private static readonly Dictionary<string, string[]> SmallInputs = new()
    {
        ["amplify"] = [],
        ["ipe"] = ["--input", "n=4"],
        ["qaoa"] = ["--input", "n=4"],
        ["qrng"] = ["--input", "n=5", "--input", "width=3"],
        ["repetition"] = ["--input", "d=3"],
    };

    public static TheoryData<string> Names => [.. SmallInputs.Keys];

    [Theory]
    [InlineData("ipe")]
    [InlineData("qaoa")]
    [InlineData("qrng")]
    [InlineData("repetition")]
    public void HasTheDistributionOfItsNamesake(string name) =>
        AssertSameDistribution(Workload(name), Workload($"modern/{name}"), SmallInputs[name]);

    [Fact]
    public void TheSurfaceCodeExampleHasTheDistributionOfItsNamesake() =>
        AssertSameDistribution(Workload("surface"), Example("surface-code"), []);

    [Fact]
    public void AmplificationHasTheProbabilityInItsComment()
    {
        var outcomes = Outcomes(Json("run", Workload("modern/amplify")));
        Assert.Equal(Math.Pow(Math.Sin(7 * Math.Asin(0.25)), 2), outcomes["hit=tt"], 1e-9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void VerifiesOnEveryTarget(string name)
    {
        foreach (var target in Enum.GetValues<QplTarget>())
        {
            var flag = target.ToString().Replace("Expr", "-expr").ToLowerInvariant();
            string[] flags = ["--target", flag, .. SmallInputs[name]];

            // A target without loops gives up on rejection sampling after a number of attempts.
            var hasLoop = Code(Workload($"modern/{name}"), flags).Contains("while (");
            var expected = name == "qrng" && !hasLoop ? "bounded" : "equal";
            Assert.Equal((flag, expected), (flag, Verdict(Workload($"modern/{name}"), flags)));
        }
    }

    private static void AssertSameDistribution(string older, string modern, string[] inputs)
    {
        var expected = Outcomes(Json(["run", older, .. inputs]));
        var actual = Outcomes(Json(["run", modern, .. inputs]));
        Assert.Equal(1, actual.Values.Sum(), 1e-6);
        Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
        Assert.All(expected, outcome => Assert.Equal(outcome.Value, actual[outcome.Key], 1e-8));
    }
}
